package relc.internal.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import relc.internal.resolve.Outline;
import relc.internal.source.Diagnostic;
import relc.internal.source.Source;
import relc.internal.syntax.Name;
import relc.internal.syntax.RelReader;

/** Makes edits of the hints that say exactly what to write. */
final class QuickFixes {
  /** The hints whose group takes the place of what is marked. */
  private static final Pattern REPLACEMENT =
      Pattern.compile(
          "did you mean '(.+)'\\?|as a name it needs quotes: (.+)|(?:for a percentage, )?write ([\\d.e-]+%?)");

  /** These hints go on with an example, which is not meant to be added as it is. */
  private static final Pattern EXAMPLE =
      Pattern.compile("the form is: .*|write: .*|.*\\b(such as|as in): .*|and: .*|.*\\.\\.\\..*");

  private final Text text;
  private final Faults faults;
  private final Diagnostic fault;
  private final Range place;
  private final List<CodeAction> actions = new ArrayList<>();

  private QuickFixes(Text text, Faults faults, Diagnostic fault) {
    this.faults = faults;
    this.text = text;
    this.fault = fault;
    place = faults.range(fault);
  }

  static List<CodeAction> within(Range lines, Text text, Outline outline) {
    List<CodeAction> actions = new ArrayList<>();
    Faults faults = new Faults(text);
    for (Diagnostic fault : outline.diagnostics()) {
      QuickFixes fixes = new QuickFixes(text, faults, fault);
      int line = fixes.place.getStart().getLine();
      if (fault.hint() != null
          && line >= lines.getStart().getLine()
          && line <= lines.getEnd().getLine()) {
        fault.hint().lines().forEach(fixes::offer);
        actions.addAll(fixes.actions);
      }
    }
    return actions;
  }

  private void offer(String hint) {
    Matcher replacement = REPLACEMENT.matcher(hint);
    String marked =
        text.line(place.getStart().getLine())
            .substring(place.getStart().getCharacter(), place.getEnd().getCharacter());
    String statement = hint.contains(": ") ? hint.substring(hint.indexOf(": ") + 2) : hint;
    boolean here = text.holds(fault.span());
    if (here && replacement.matches() && !marked.contains("{")) {
      String word =
          replacement.group(1) == null
              ? Objects.requireNonNullElse(replacement.group(2), replacement.group(3))
              : fault.message().startsWith("cannot read")
                  ? '"'
                      + marked.substring(1, Math.max(marked.lastIndexOf('/'), 0) + 1)
                      + Path.of(replacement.group(1)).getFileName()
                      + '"'
                  : Name.spell(replacement.group(1));
      add("Change to " + word, place, word);
    } else if (here && hint.startsWith("start the line with 'link'")) {
      add("Start with 'link'", place, "link " + marked);
    } else if (here && hint.contains("typographic dash")) {
      add("Change to --", place, "--");
    } else if (!EXAMPLE.matcher(hint).matches() && isStatement(statement)) {
      Position end = text.end();
      add(
          "Add: " + statement,
          new Range(end, end),
          (end.getCharacter() > 0 ? "\n" : "") + statement + "\n");
    }
  }

  private static boolean isStatement(String line) {
    return RelReader.isFaultless(new Source("hint", line));
  }

  private void add(String title, Range range, String replacement) {
    CodeAction action = new CodeAction(title);
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(faults.of(fault)));
    action.setEdit(new WorkspaceEdit(Map.of(text.uri, List.of(new TextEdit(range, replacement)))));
    actions.add(action);
  }
}
