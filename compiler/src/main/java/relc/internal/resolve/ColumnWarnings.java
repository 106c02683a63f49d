package relc.internal.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.source.Diagnostic;
import relc.internal.source.Hint;
import relc.internal.source.Span;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/**
 * Warns of what a file says that may change the answer, for as long as the model does not act on
 * it.
 */
record ColumnWarnings(Context context, boolean graphFile) {
  private static final String OWNER =
      "((is|link|line|edge|node|bus|br|branch|circuit|oper|operational|admin|initial|flags|current|connection) ?)*";

  /** Columns in which "no" means unused, and those in which "yes" does. */
  private static final Pattern IN_USE =
      Pattern.compile(
          OWNER
              + "(in ?(service|use|operation)|service|status|stat|state|active|enabled|online|operational|up|built|existing|energi[sz]ed|closed|connected|lit)");

  private static final Pattern OUT_OF_USE =
      Pattern.compile(
          OWNER
              + "(out ?of ?service|offline|disabled|inactive|planned|proposed|future|decommissioned|retired|under ?construction|down|open|normally ?open)");
  private static final Pattern NO =
      Pattern.compile(
          "(?i)false|no|n|f|0(\\.0)?|off|out|down|disabled|inactive|reserved|staged|failed|abandoned|removed");
  private static final Pattern YES = Pattern.compile("(?i)true|yes|y|t|x|1(\\.0)?");

  /** Words that say so in any column. */
  private static final Pattern UNUSED =
      Pattern.compile(
          "(?i)(planned|proposed|future|offline|decommission(ed|ing)|retired|(under.?)?construction|out.?of.?service|not.in.(service|use))\\b.*");

  private static final Pattern CIRCUITS =
      Pattern.compile(
          "((num|number|n|no|nr) (of )?)?(parallel( (links|lines|circuits|cables))?|circuits|multiplicity|count|quantity|qty)|(num|number|n|no|nr) (of )?(links|lines|cables)|(circuit|link|line|cable|parallel) count|(lag )?members");
  private static final Pattern LOOKS =
      Pattern.compile(
          "style|visible|hidden|(graphics|style|css|viz)\\.(visible|display|visibility)");
  private static final int LONGEST = 60;

  void add() {
    for (List<Draft> drafts : List.of(context.topology().nodes, context.topology().links)) {
      Draft.Kind kind = drafts.isEmpty() ? Draft.Kind.RISK : drafts.get(0).kind;
      for (String key : context.attributes().importedKeys(kind)) {
        if (!context.attributes().used(kind).contains(key)
            && !List.of("label", "name", "id").contains(key)
            && !GraphFile.CHANCES.contains(key)) {
          column(drafts, key, key.replaceAll("[^\\p{L}\\p{N}]+", " ").strip());
        }
      }
    }
  }

  private void column(List<Draft> drafts, String key, String words) {
    boolean ofLinks = drafts.get(0).kind == Draft.Kind.LINK;
    boolean inUse = IN_USE.matcher(words).matches();
    boolean outOfUse = OUT_OF_USE.matcher(words).matches();
    if (ofLinks && CIRCUITS.matcher(words).matches()) {
      circuits(
          key,
          having(
              drafts,
              key,
              value -> value.matches("\\d{1,3}(\\.0)?") && Double.parseDouble(value) > 1));
    } else if (ofLinks && LOOKS.matcher(key).matches()) {
      invisible(
          key,
          having(
              drafts,
              key,
              value ->
                  key.equals("hidden")
                      ? YES.matcher(value).matches()
                      : value.matches("(?i).*\\binvis.*|false|0|none|hidden")));
    } else {
      // Whether open or closed is the usual state depends on the field, so the rarer is taken to be
      // the odd one.
      long open = inUse ? having(drafts, key, "open"::equalsIgnoreCase).size() : 0;
      long closed = inUse ? having(drafts, key, "closed"::equalsIgnoreCase).size() : 0;
      String odd = open == 0 || closed == 0 ? "" : open > closed ? "closed" : "open";
      // Where every row has a 0, that is the code of the usual state.
      boolean mixed = inUse && !having(drafts, key, value -> !value.matches("0(\\.0)?")).isEmpty();
      unused(
          key,
          having(
              drafts,
              key,
              value ->
                  (mixed && (NO.matcher(value).matches() || value.equalsIgnoreCase(odd)))
                      || (outOfUse && YES.matcher(value).matches())
                      || (Character.isLetter(value.charAt(0)) && UNUSED.matcher(value).matches())));
    }
  }

  private static List<Draft> having(List<Draft> drafts, String key, Predicate<String> test) {
    List<Draft> found = new ArrayList<>();
    for (Draft draft : drafts) {
      String value = draft.data.get(key);
      if (value != null
          && value.length() < LONGEST
          && draft.candidacy == null
          && test.test(value)) {
        found.add(draft);
      }
    }
    return found;
  }

  private void unused(String key, List<Draft> found) {
    if (!found.isEmpty()) {
      context
          .problems()
          .diagnostics()
          .warning(
              found.get(0).dataOrigin,
              "'"
                  + key
                  + "' is '"
                  + found.get(0).data.get(key)
                  + "' for "
                  + subject(found)
                  + " counted as in use",
              Hint.adding("if not, write" + inModel(), removal(key, found)));
    }
  }

  private void invisible(String key, List<Draft> found) {
    if (!found.isEmpty()) {
      context
          .problems()
          .diagnostics()
          .note(
              found.get(0).dataOrigin,
              "'"
                  + key
                  + "' is '"
                  + found.get(0).data.get(key)
                  + "' for "
                  + subject(found)
                  + " invisible but counted; if that only serves the drawing, write"
                  + inModel()
                  + ": "
                  + removal(key, found));
    }
  }

  private void circuits(String key, List<Draft> found) {
    if (!found.isEmpty()) {
      context
          .problems()
          .diagnostics()
          .warning(
              found.get(0).dataOrigin,
              "'"
                  + key
                  + "' is "
                  + found.get(0).data.get(key)
                  + " for "
                  + subject(found)
                  + " counted once",
              ImportOptions.spell(graphFile, "parallel", key)
                  + (graphFile ? "" : " after the import")
                  + " makes so many parallel links of each row");
    }
  }

  private static String subject(List<Draft> found) {
    return found.get(0).describe()
        + (found.size() == 1
            ? ", which is"
            : " and the like for " + (found.size() - 1) + " more, which are");
  }

  private String inModel() {
    return graphFile ? " in a model that imports this file" : "";
  }

  private static String removal(String key, List<Draft> found) {
    return "remove "
        + found.get(0).kind.word()
        + "s where "
        + found.stream()
            .map(draft -> draft.data.getOrDefault(key, ""))
            .distinct()
            .limit(20)
            .map(value -> Name.spell(key) + " is " + Name.spell(value))
            .collect(Collectors.joining(" or "));
  }

  /** Speaks of the hop limits that an import left out, if the model takes its demands. */
  void hopLimit(Span place, List<Measure> measures) {
    List<Measure> overDemands =
        measures.stream()
            .filter(
                measure ->
                    measure.scope() instanceof Family family
                        && family.heading().kind() == Family.Kind.DEMANDS)
            .toList();
    boolean limited =
        !overDemands.isEmpty()
            && overDemands.stream().allMatch(measure -> measure.event().hops().isPresent());
    if (context.statements().of(Statement.DemandLine.class).isEmpty() && !limited) {
      context
          .problems()
          .diagnostics()
          .add(
              new Diagnostic(
                  overDemands.isEmpty() ? Diagnostic.Severity.NOTE : Diagnostic.Severity.WARNING,
                  place,
                  "this demand has a hop limit (max_path_length), which is not applied",
                  ImportOptions.spell(graphFile, "hop_limits", "true")
                      + (graphFile ? "" : " after the import")
                      + " gives each demand its limit, and [hops = N] on a measure gives all one"));
    }
  }
}
