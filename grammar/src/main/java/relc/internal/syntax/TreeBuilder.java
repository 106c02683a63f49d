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
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import relc.internal.generated.RelLexer;
import relc.internal.generated.RelParser;
import relc.internal.source.Hint;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Statement.Import.Table;

/** Turns one statement's parse tree into syntax records. With no pass, indexes stay as written. */
record TreeBuilder(Source source, @Nullable Pass pass) {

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
    ParserRuleContext line = statement.getChild(ParserRuleContext.class, 0);
    return switch (line.getRuleIndex()) {
      case RelParser.RULE_link -> links(statement.link());
      case RelParser.RULE_node -> new Statement.Nodes(groupsOf(line), attributesOf(line));
      case RelParser.RULE_param ->
          new Statement.Param(nameOf(line), sumOf(line, 0), attributesOf(line));
      case RelParser.RULE_defaults ->
          new Statement.Defaults(
              has(line, RelLexer.LINK) || has(line, RelLexer.LINKS), attributesOf(line));
      case RelParser.RULE_set -> new Statement.Change(referencesOf(line), attributesOf(line));
      case RelParser.RULE_terminals ->
          new Statement.TerminalSet(nameOf(line), has(line, RelLexer.ADDS), groupsOf(line));
      case RelParser.RULE_risk ->
          has(line, RelParser.BY)
              ? new Statement.RiskBy(nameOf(line), attributesOf(line), referencesOf(line))
              : new Statement.SharedRisk(nameOf(line), attributesOf(line), referencesOf(line));
      case RelParser.RULE_device -> devices(statement.device(), false, List.of());
      case RelParser.RULE_candidate ->
          statement.candidate().device() == null
              ? new Statement.Candidates(referencesOf(line), attributesOf(line))
              : devices(statement.candidate().device(), true, attributesOf(line));
      case RelParser.RULE_importing -> importing(statement.importing());
      case RelParser.RULE_measure -> new MeasureBuilder(this).line(statement.measure());
      case RelParser.RULE_title -> new Statement.Title(nameOf(line));
      case RelParser.RULE_naming ->
          new Statement.EventLine(
              nameOf(line), new MeasureBuilder(this).argument(statement.naming().argument(), null));
      case RelParser.RULE_declaring ->
          new Statement.AttributeNames(names(statement.declaring().name()));
      case RelParser.RULE_remove -> new Statement.Removal(referencesOf(line));
      case RelParser.RULE_plan -> new Statement.PlanBlock(nameOf(line), List.of());
      case RelParser.RULE_loop ->
          new Statement.Loop(nameOf(line), sumOf(line, 0), sumOf(line, 1), List.of());
      case RelParser.RULE_radio -> new Statement.RadioLine(nameOf(line), attributesOf(line));
      case RelParser.RULE_scatter -> new Statement.ScatterLine(nameOf(line), attributesOf(line));
      default -> demand(statement.demand());
    };
  }

  private static boolean has(ParserRuleContext line, int token) {
    return line.getToken(token, 0) != null;
  }

  private Name nameOf(ParserRuleContext line) {
    return name(line.getRuleContext(RelParser.NameContext.class, 0));
  }

  private Arithmetic sumOf(ParserRuleContext line, int index) {
    return sum(line.getRuleContext(RelParser.SumContext.class, index));
  }

  private List<Attribute> attributesOf(ParserRuleContext line) {
    return attributes(line.getRuleContext(RelParser.AttributesContext.class, 0));
  }

  private List<Reference> referencesOf(ParserRuleContext line) {
    return references(line.getRuleContext(RelParser.ReferencesContext.class, 0));
  }

  private Statement importing(RelParser.ImportingContext line) {
    return new Statement.Import(table(line.table), name(line.file), attributesOf(line));
  }

  private Statement demand(RelParser.DemandContext line) {
    RelParser.HopContext hop = line.hop();
    return new Statement.DemandLine(
        nameOf(line),
        hop == null ? null : name(hop.name()),
        hop == null || hop.ONE_WAY() != null,
        attributesOf(line));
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

  private Table table(@Nullable Token word) {
    if (word == null) {
      return Table.NONE;
    }
    List<String> words = Stream.of(Table.values()).skip(1).map(Table::word).toList();
    if (!words.contains(name(word).key())) {
      throw new InputException(
          span(word),
          "relc imports no table of '" + word.getText() + "'",
          Suggestions.hint(word.getText(), words, "tables"));
    }
    return Table.valueOf(word.getText().toUpperCase(Locale.ROOT));
  }

  private List<Reference> groupsOf(ParserRuleContext line) {
    List<Reference> groups = new ArrayList<>();
    for (RelParser.GroupContext group : line.getRuleContexts(RelParser.GroupContext.class)) {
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

  PlanLine planLine(RelParser.PlanLineContext tree) {
    ParserRuleContext line = tree.getChild(ParserRuleContext.class, 0);
    MeasureBuilder measures = new MeasureBuilder(this);
    return switch (line.getRuleIndex()) {
      case RelParser.RULE_goal ->
          new PlanLine.Goal(
              has(line, RelLexer.MAXIMIZE),
              measures.argument(tree.goal().argument(), tree.goal().family()));
      case RelParser.RULE_upgrade -> new PlanLine.Upgrade(referencesOf(line), attributesOf(line));
      case RelParser.RULE_option -> new PlanLine.Option(referencesOf(line), attributesOf(line));
      case RelParser.RULE_budget -> new PlanLine.Budget(sumOf(line, 0));
      case RelParser.RULE_require ->
          new PlanLine.Require(
              measures.total(tree.require().total()), has(line, RelLexer.AT_LEAST), sumOf(line, 0));
      case RelParser.RULE_allOrNone -> new PlanLine.Together(referencesOf(line));
      case RelParser.RULE_buy ->
          new PlanLine.OnlyWith(referencesOf(line), references(tree.buy().references(1)));
      default ->
          has(line, RelParser.OF)
              ? new PlanLine.LimitOf(sumOf(line, 0), referencesOf(line))
              : new PlanLine.Limit(sumOf(line, 0));
    };
  }

  private Statement links(RelParser.LinkContext link) {
    List<RelParser.NameContext> names = link.name();
    List<RelParser.HopContext> hops = link.hop();
    Name label = names.size() > 1 ? name(names.get(0)) : null;
    if (label != null && hops.size() > 1) {
      throw label.error(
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
            chain(reference.name(), reference.hop(), ordinal(reference.NUMBER()))) {
          references.add(chosen(hop, reference.choice()));
        }
      }
    }
    return List.copyOf(references);
  }

  /** Returns the number of a parallel link, or 0 if none is written. */
  int ordinal(@Nullable TerminalNode number) {
    if (number == null) {
      return 0;
    }
    Token token = number.getSymbol();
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
      throw span.error("expected a name, but found the number " + text, Hint.quoting(text));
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
        .replaceAll(match -> Matcher.quoteReplacement(escaped(match.group(1), span)));
  }

  private static String escaped(String escape, Span span) {
    if (escape.length() == 5) {
      return String.valueOf((char) Integer.parseInt(escape.substring(1), 16));
    }
    return switch (escape) {
      case "n" -> "\n";
      case "t" -> "\t";
      case "\\", "\"" -> escape;
      default ->
          throw span.error(
              "unknown escape \\" + escape,
              "the escapes are \\n, \\t, \\\\, \\\" and \\u with four hexadecimal digits");
    };
  }
}
