package relc.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import relc.internal.resolve.Outline;
import relc.internal.source.Diagnostic;
import relc.internal.source.Hint;
import relc.internal.syntax.Name;

/** Offers the edits of the hints that say exactly what to write. */
record QuickFixes(Text text, Client client) {

  List<CodeAction> within(Range lines, Outline outline) {
    Faults faults = new Faults(text, client);
    List<CodeAction> actions = new ArrayList<>();
    for (Diagnostic fault : outline.diagnostics()) {
      Range place = faults.range(fault);
      int line = place.getStart().getLine();
      if (line < lines.getStart().getLine() || line > lines.getEnd().getLine()) {
        continue;
      }
      // A name with an index stands for several.
      boolean replaceable = text.holds(fault.span()) && !text.at(place).contains("{");
      for (Hint.Edit edit : fault.edits()) {
        if (replaceable
            || edit.action() == Hint.Action.APPEND
            || (edit.action() == Hint.Action.PREFIX && text.holds(fault.span()))) {
          CodeAction action = action(edit, place);
          action.setDiagnostics(List.of(faults.of(fault)));
          actions.add(action);
        }
      }
    }
    return actions;
  }

  private CodeAction action(Hint.Edit edit, Range place) {
    String marked = text.at(place);
    String written = edit.text();
    return switch (edit.action()) {
      case REPLACE -> change(place, written);
      case NAME -> change(place, Name.spell(written));
      case FILE_NAME ->
          change(
              place,
              '"' + marked.substring(1, Math.max(marked.lastIndexOf('/'), 0) + 1) + written + '"');
      case PREFIX -> action("Start with '" + written.strip() + "'", place, written + marked);
      case APPEND -> {
        Position end = text.whole().getEnd();
        yield action(
            "Add: " + written,
            new Range(end, end),
            (end.getCharacter() > 0 ? "\n" : "") + written + "\n");
      }
    };
  }

  private CodeAction change(Range place, String word) {
    return action("Change to " + word, place, word);
  }

  private CodeAction action(String title, Range range, String replacement) {
    CodeAction action = new CodeAction(title);
    action.setKind(CodeActionKind.QuickFix);
    action.setEdit(new WorkspaceEdit(Map.of(text.uri, List.of(new TextEdit(range, replacement)))));
    return action;
  }
}
