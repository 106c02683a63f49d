package relc.internal.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;
import relc.internal.generated.RelLexer;
import relc.internal.generated.RelParser;
import relc.internal.source.Hint;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;

/** Turns the parse tree of one statement into syntax records. */
final class TreeBuilder {
  private final Source source;
  private final @Nullable Pass pass;

  /** With no pass, names and indexes stay as they are written. */
  TreeBuilder(Source source, @Nullable Pass pass) {
    this.source = source;
    this.pass = pass;
  }

  boolean isAsWritten() {
    return pass == null;
  }

  TreeBuilder in(Pass other) {
    return new TreeBuilder(source, other);
  }

  Span span(Token token) {
    return Span.of(source, token, pass == null ? null : pass.indexes());
  }

  Statement statement(RelParser.StatementContext statement) {
    ParseTree tree = statement.getChild(0);
    if (tree instanceof RelParser.LinkContext c) {
      return links(c);
    }
    if (tree instanceof RelParser.NodeContext c) {
      return new Statement.Nodes(groups(c.group()), attributes(c.attributes()));
    }
    if (tree instanceof RelParser.ParamContext c) {
      return new Statement.Param(name(c.name()), sum(c.sum()), attributes(c.attributes()));
    }
    if (tree instanceof RelParser.DefaultsContext c) {
      return new Statement.Defaults(
          c.LINK() != null || c.LINKS() != null, attributes(c.attributes()));
    }
    if (tree instanceof RelParser.SetContext c) {
      return new Statement.Change(references(c.references()), attributes(c.attributes()));
    }
    if (tree instanceof RelParser.TerminalsContext c) {
      return new Statement.TerminalSet(name(c.name()), c.ADDS() != null, groups(c.group()));
    }
    if (tree instanceof RelParser.RiskContext c) {
      return c.BY() == null
          ? new Statement.SharedRisk(
              name(c.name()), attributes(c.attributes()), references(c.references()))
          : new Statement.RiskBy(
              name(c.name()), attributes(c.attributes()), references(c.references()));
    }
    if (tree instanceof RelParser.DeviceContext c) {
      return devices(c, false, List.of());
    }
    if (tree instanceof RelParser.CandidateContext c) {
      return c.device() == null
          ? new Statement.Candidates(references(c.references()), attributes(c.attributes()))
          : devices(c.device(), true, attributes(c.attributes()));
    }
    if (tree instanceof RelParser.ImportingContext c) {
      return new Statement.Import(table(c.table), name(c.file), attributes(c.attributes()));
    }
    if (tree instanceof RelParser.MeasureContext c) {
      return new MeasureBuilder(this).line(c);
    }
    if (tree instanceof RelParser.TitleContext c) {
      return new Statement.Title(name(c.name()));
    }
    if (tree instanceof RelParser.NamingContext c) {
      return new Statement.EventLine(
          name(c.name()), new MeasureBuilder(this).argument(c.argument(), null));
    }
    if (tree instanceof RelParser.DeclaringContext c) {
      return new Statement.AttributeNames(names(c.name()));
    }
    if (tree instanceof RelParser.RemoveContext c) {
      return new Statement.Removal(references(c.references()));
    }
    if (tree instanceof RelParser.PlanContext c) {
      return new Statement.PlanBlock(name(c.name()), List.of());
    }
    if (tree instanceof RelParser.LoopContext c) {
      return new Statement.Loop(name(c.name()), sum(c.sum(0)), sum(c.sum(1)), List.of());
    }
    if (tree instanceof RelParser.RadioContext c) {
      return new Statement.RadioLine(name(c.name()), attributes(c.attributes()));
    }
    if (tree instanceof RelParser.ScatterContext c) {
      return new Statement.ScatterLine(name(c.name()), attributes(c.attributes()));
    }
    RelParser.DemandContext c = (RelParser.DemandContext) tree;
    RelParser.HopContext hop = c.hop();
    return new Statement.DemandLine(
        name(c.name()),
        hop == null ? null : name(hop.name()),
        hop == null || hop.ONE_WAY() != null,
        attributes(c.attributes()));
  }

  private Statement devices(
      RelParser.DeviceContext line, boolean candidate, List<Attribute> attributes) {
    return new Statement.Devices(
        name(line.getStart()),
        references(line.references()),
        line.AT() == null ? null : name(line.name()),
        candidate,
        attributes);
  }

  private Statement.Import.Table table(@Nullable Token word) {
    if (word == null) {
      return Statement.Import.Table.NONE;
    }
    List<String> words =
        Stream.of(Statement.Import.Table.values())
            .skip(1)
            .map(table -> table.name().toLowerCase(Locale.ROOT))
            .toList();
    int found = words.indexOf(name(word).key());
    if (found < 0) {
      throw new InputException(
          span(word),
          "relc imports no table of '" + word.getText() + "'",
          Suggestions.hint(word.getText(), words, "tables"));
    }
    return Statement.Import.Table.valueOf(words.get(found).toUpperCase(Locale.ROOT));
  }

  private List<Reference> groups(List<RelParser.GroupContext> list) {
    List<Reference> groups = new ArrayList<>();
    for (RelParser.GroupContext group : list) {
      groups.add(chosen(new Reference.Named(name(group.name())), group.choice()));
    }
    return List.copyOf(groups);
  }

  Reference chosen(Reference among, RelParser.@Nullable ChoiceContext choice) {
    return choice == null
        ? among
        : new Reference.Choice(
            among,
            new ConditionBuilder(this).condition(choice.condition()),
            among.span().through(span(choice)));
  }

  PlanLine planLine(RelParser.PlanLineContext line) {
    ParseTree tree = line.getChild(0);
    if (tree instanceof RelParser.GoalContext c) {
      return new PlanLine.Goal(
          c.MAXIMIZE() != null, new MeasureBuilder(this).argument(c.argument(), c.family()));
    }
    if (tree instanceof RelParser.UpgradeContext c) {
      return new PlanLine.Upgrade(references(c.references()), attributes(c.attributes()));
    }
    if (tree instanceof RelParser.OptionContext c) {
      return new PlanLine.Option(references(c.references()), attributes(c.attributes()));
    }
    if (tree instanceof RelParser.BudgetContext c) {
      return new PlanLine.Budget(sum(c.sum()));
    }
    if (tree instanceof RelParser.RequireContext c) {
      return new PlanLine.Require(
          new MeasureBuilder(this).total(c.total()), c.AT_LEAST() != null, sum(c.sum()));
    }
    if (tree instanceof RelParser.AllOrNoneContext c) {
      return new PlanLine.Together(references(c.references()));
    }
    if (tree instanceof RelParser.BuyContext c) {
      return new PlanLine.OnlyWith(references(c.references(0)), references(c.references(1)));
    }
    RelParser.LimitContext limit = (RelParser.LimitContext) tree;
    return limit.OF() == null
        ? new PlanLine.Limit(sum(limit.sum()))
        : new PlanLine.LimitOf(sum(limit.sum()), references(limit.references()));
  }

  private Statement links(RelParser.LinkContext link) {
    List<RelParser.NameContext> names = link.name();
    List<RelParser.HopContext> hops = link.hop();
    Name label = names.size() > 1 ? name(names.get(0)) : null;
    if (label != null && hops.size() > 1) {
      throw new InputException(
          label.span(),
          "a name stands for one link, but this chain has " + hops.size(),
          "write each named link on a line of its own");
    }
    return new Statement.Links(
        label, chain(names.get(names.size() - 1), hops, 0), attributes(link.attributes()));
  }

  List<Reference.Between> chain(
      RelParser.NameContext start, List<RelParser.HopContext> hops, int lastOrdinal) {
    List<Reference.Between> chain = new ArrayList<>(hops.size());
    Name from = name(start);
    for (RelParser.HopContext hop : hops) {
      Name to = name(hop.name());
      chain.add(
          new Reference.Between(
              from,
              to,
              hop.arrow.getType() == RelLexer.ONE_WAY,
              chain.size() == hops.size() - 1 ? lastOrdinal : 0));
      from = to;
    }
    return List.copyOf(chain);
  }

  private List<Reference> references(RelParser.ReferencesContext list) {
    List<Reference> references = new ArrayList<>();
    for (RelParser.ReferenceContext reference : list.reference()) {
      if (reference.hop().isEmpty()) {
        references.add(chosen(new Reference.Named(name(reference.name())), reference.choice()));
      } else {
        for (Reference hop :
            chain(
                reference.name(),
                reference.hop(),
                reference.NUMBER() == null ? 0 : ordinal(reference.NUMBER().getSymbol()))) {
          references.add(chosen(hop, reference.choice()));
        }
      }
    }
    return List.copyOf(references);
  }

  int ordinal(Token token) {
    if (!token.getText().matches("[1-9][0-9]{0,8}")) {
      throw new InputException(
          span(token),
          "parallel links are numbered 1, 2, 3 and so on",
          "a -- b/2 is the second link between a and b");
    }
    return Integer.parseInt(token.getText());
  }

  List<Attribute> attributes(RelParser.@Nullable AttributesContext list) {
    if (list == null) {
      return List.of();
    }
    List<Attribute> attributes = new ArrayList<>();
    for (RelParser.AttributeContext attribute : list.attribute()) {
      attributes.add(new Attribute(name(attribute.name()), sum(attribute.sum())));
    }
    return List.copyOf(attributes);
  }

  Arithmetic sum(RelParser.SumContext sum) {
    return arithmetic(sum, leaf -> atom((RelParser.AtomContext) leaf));
  }

  /** Reads a rule that is operands with operators between them, and perhaps a sign before. */
  Arithmetic arithmetic(ParseTree rule, Function<ParserRuleContext, Arithmetic> leaf) {
    if (rule instanceof RelParser.AtomContext || rule instanceof RelParser.OperandContext) {
      return leaf.apply((ParserRuleContext) rule);
    }
    int first = 1 - rule.getChildCount() % 2;
    Arithmetic result = arithmetic(rule.getChild(first), leaf);
    for (int i = first + 1; i < rule.getChildCount(); i += 2) {
      result =
          binary(
              (Token) rule.getChild(i).getPayload(),
              result,
              arithmetic(rule.getChild(i + 1), leaf));
    }
    Token sign = ((ParserRuleContext) rule).getStart();
    return first == 0
        ? result
        : binary(sign, new Arithmetic.Literal(BigDecimal.ZERO, "0", span(sign)), result);
  }

  private static Arithmetic binary(Token operator, Arithmetic left, Arithmetic right) {
    return new Arithmetic.Binary(
        operator.getText().charAt(0), left, right, left.span().through(right.span()));
  }

  private Arithmetic atom(RelParser.AtomContext atom) {
    if (atom.name() == null) {
      return sum(atom.sum(0));
    }
    if (atom.call != null) {
      return new Arithmetic.Call(
          name(atom.name()), atom.sum().stream().map(this::sum).toList(), span(atom));
    }
    Token token = atom.getStart();
    return token.getType() == RelLexer.NUMBER ? literal(token) : Arithmetic.of(name(token));
  }

  Arithmetic.Literal literal(Token token) {
    Optional<BigDecimal> value = Decimals.parse(token.getText());
    if (value.isEmpty()) {
      throw new InputException(
          span(token), "this number is out of range", "numbers lie between 1e-308 and 1e308");
    }
    return new Arithmetic.Literal(value.get(), token.getText(), span(token));
  }

  Span span(ParserRuleContext rule) {
    return span(rule.getStart()).through(span(rule.getStop()));
  }

  List<Name> names(List<RelParser.NameContext> names) {
    List<Name> list = new ArrayList<>();
    for (RelParser.NameContext name : names) {
      list.add(name(name));
    }
    return List.copyOf(list);
  }

  Name name(RelParser.NameContext name) {
    return name(name.getStart());
  }

  Name name(Token token) {
    if (token instanceof IndexedName indexed && pass != null) {
      StringBuilder text = new StringBuilder(indexed.texts.get(0));
      for (int i = 0; i < indexed.formulas.size(); i++) {
        text.append(pass.whole().applyAsLong(sum(indexed.formulas.get(i))))
            .append(indexed.texts.get(i + 1));
      }
      return new Name(text.toString(), false, span(token));
    }
    String text = token.getText();
    Span span = span(token);
    if (token.getType() == RelLexer.QUOTED) {
      return new Name(text.substring(1, text.length() - 1).replace("\"\"", "\""), true, span);
    }
    if (token.getType() == RelLexer.ESCAPED) {
      return new Name(unescape(text.substring(2, text.length() - 1), span), true, span);
    }
    if (isNoName(token)) {
      throw new InputException(
          span, "expected a name, but found the number " + text, Hint.quoting(text));
    }
    return new Name(text, false, span);
  }

  static boolean isNoName(Token token) {
    return token.getType() == RelLexer.NUMBER
        && !Character.isLetterOrDigit(token.getText().codePoints().min().orElseThrow());
  }

  private static String unescape(String text, Span span) {
    return Pattern.compile("\\\\(u[0-9a-fA-F]{4}|.)", Pattern.DOTALL)
        .matcher(text)
        .replaceAll(
            match -> {
              String escape = match.group(1);
              return Matcher.quoteReplacement(
                  switch (escape) {
                    case "n" -> "\n";
                    case "t" -> "\t";
                    case "\\", "\"" -> escape;
                    default -> {
                      if (escape.length() < 5) {
                        throw new InputException(
                            span,
                            "unknown escape \\" + escape,
                            "the escapes are \\n, \\t, \\\\, \\\" and \\u with four hexadecimal digits");
                      }
                      yield String.valueOf((char) Integer.parseInt(escape.substring(1), 16));
                    }
                  });
            });
  }
}
