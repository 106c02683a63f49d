package relc.internal.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import relc.internal.arithmetic.Conversion;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.output.Numbers;
import relc.internal.source.Diagnostic;
import relc.internal.source.Hint;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/**
 * Warns of what a file says that may change the answer, for as long as the model does not act on
 * it.
 */
record ColumnWarnings(Context context, boolean graphFile) {
  /** Attributes and kinds that tell the field of a network. */
  private static final Pattern WATER =
      Pattern.compile(".*\\b(pipe|valve|roughness|diameter|junction)\\b.*");

  private static final Pattern POWER =
      Pattern.compile(".*\\b(switch|breaker|feeder|tie|kv|ohms?|mva|voltage)\\b.*");

  private static final Pattern CIRCUITS =
      Pattern.compile(
          "((num|number|n|no|nr) (of )?)?(parallel( (links|lines|circuits|cables))?|circuits|multiplicity|count|quantity|qty)|(num|number|n|no|nr) (of )?(links|lines|cables)|(circuit|link|line|cable|parallel) count|(lag )?members");
  private static final Pattern LOOKS =
      Pattern.compile(
          "style|visible|hidden|(graphics|style|css|viz)\\.(visible|display|visibility)");
  private static final Pattern INVISIBLE = Pattern.compile("(?i).*\\binvis.*|false|0|none|hidden");
  private static final Set<String> ZERO = Set.of("0", "0.0");
  private static final Set<String> OF_EPANET = Set.of("pipe", "pump", "valve");
  private static final int LONGEST = 60;

  void add(List<GraphFile.Summary> files) {
    for (Draft.Kind kind : List.of(Draft.Kind.NODE, Draft.Kind.LINK)) {
      List<Draft> drafts = context.topology.of(kind);
      for (String key :
          drafts.isEmpty() ? Set.<String>of() : context.attributes.importedKeys(kind)) {
        if (context.attributes.used(kind).contains(key)) {
          mixedUnits(drafts, key);
        } else if (!List.of("label", "name", "id").contains(key)
            && !GraphFile.CHANCES.contains(key)) {
          column(drafts, key);
        }
      }
    }
    meanDemand();
    sharedIds();
    unreadParts(files);
  }

  /**
   * Speaks of the sheets and tables that no import reads. A model that removes may have seen to
   * them.
   */
  private void unreadParts(List<GraphFile.Summary> files) {
    Set<String> spoken = new HashSet<>();
    files.forEach(file -> spoken.addAll(file.parts()));
    boolean removes = context.statements.has(Statement.Removal.class);
    for (GraphFile.Summary file : files) {
      for (Map.Entry<String, List<Diagnostic>> part : file.asides().entrySet()) {
        for (Diagnostic aside :
            spoken.add(part.getKey()) ? part.getValue() : List.<Diagnostic>of()) {
          context.diagnostics.add(removes ? Diagnostic.note(aside.span(), aside.message()) : aside);
        }
      }
    }
  }

  /** No function converts the likes of Mb/s and Gb/s. */
  private void mixedUnits(List<Draft> drafts, String key) {
    Map<String, Draft> first = new LinkedHashMap<>();
    for (Draft draft : drafts) {
      if (draft.data.containsKey(key)) {
        first.putIfAbsent(context.attributes.units.of(draft, key).toLowerCase(Locale.ROOT), draft);
      }
    }
    first.keySet().removeIf(unit -> unit.isEmpty() || Conversion.from(unit).isPresent());
    if (first.size() > 1 && !GraphFile.CHANCES.contains(key)) {
      context.diagnostics.warning(
          List.copyOf(first.values()).get(1).origin(key),
          "'%s' is in %s, and its numbers are used as they stand"
              .formatted(key, String.join(" and in ", first.keySet())),
          "write them in one unit");
    }
  }

  private void meanDemand() {
    if (!context.attributes.used(Draft.Kind.NODE).contains("demand")) {
      return;
    }
    List<Draft> found =
        context.topology.nodes.stream()
            .filter(node -> gap(node) > 1e-9 * Math.abs(number(node, "demand")))
            .toList();
    if (!found.isEmpty()) {
      Draft most = Collections.max(found, Comparator.comparingDouble(ColumnWarnings::gap));
      context.diagnostics.note(
          most.dataOrigin,
          "'demand' is the base demand; 'mean_demand' has the patterns and the multiplier too, and differs at %s, most at '%s': %s for %s"
              .formatted(
                  Numbers.count(found.size(), "node"),
                  most.name,
                  (float) number(most, "mean_demand"),
                  most.data.get("demand")));
    }
  }

  private static double gap(Draft node) {
    return Math.abs(number(node, "mean_demand") - number(node, "demand"));
  }

  private static double number(Draft draft, String key) {
    return number(draft.data.getOrDefault(key, ""));
  }

  private static double number(String text) {
    return Decimals.number(text, Double.NaN);
  }

  /** EPANET numbers its nodes and its links apart, and a name in a model is the node's. */
  private void sharedIds() {
    Map<String, Name> named = new HashMap<>();
    context.lookup.namedNodes.forEach((node, name) -> named.put(node.name, name));
    for (Draft link : context.topology.links) {
      String kind = link.data.getOrDefault("kind", "");
      Name name = OF_EPANET.contains(kind) ? named.remove(link.data.get("id")) : null;
      if (name != null) {
        context.diagnostics.note(
            name.span(),
            "'%s' is the junction or other node here, but is a %s's id too; that %2$s is: links where id is %s"
                .formatted(name.text(), kind, Name.spell(name.text())));
      }
    }
  }

  private void column(List<Draft> drafts, String key) {
    boolean ofLinks = drafts.get(0).kind == Draft.Kind.LINK;
    if (ofLinks && CIRCUITS.matcher(States.words(key)).matches()) {
      circuits(key, having(drafts, key, value -> number(value) > 1 && number(value) < 1000));
      unused(key, having(drafts, key, value -> number(value) == 0));
      List<Draft> parts = having(drafts, key, value -> number(value) > 0 && number(value) < 1);
      if (!parts.isEmpty()) {
        context.diagnostics.note(
            parts.get(0).origin(key), subject(key, parts) + " counted as whole");
      }
    } else if (Heading.of(key).filter(ColumnWarnings::isPercentage).isPresent()) {
      percentage(key, having(drafts, key, value -> true));
    } else if (ofLinks && key.equals("relation")) {
      List<Draft> all = having(drafts, key, value -> true);
      List<Draft> others = having(all, key, value -> !value.equals(all.get(0).data.get(key)));
      if (!others.isEmpty()) {
        context.diagnostics.warning(
            others.get(0).origin(key),
            subject(key, others) + " in one network with the links of other relations",
            Hint.adding("to keep one relation, write" + inModel(), removal(key, others)));
      }
    } else if (ofLinks && LOOKS.matcher(key).matches()) {
      Pattern hiding = key.equals("hidden") ? States.YES : INVISIBLE;
      invisible(key, having(drafts, key, hiding.asMatchPredicate()));
    } else {
      boolean state = States.isState(key);
      // Where every row has a 0, that is the code of the usual state.
      if (!state || !having(drafts, key, value -> !ZERO.contains(value)).isEmpty()) {
        unused(key, having(drafts, key, States.unused(key, state ? blocking(drafts, key) : "")));
      }
    }
  }

  /**
   * A closed pipe and an open switch carry nothing. In an unknown field, the rarer state is odd.
   */
  private String blocking(List<Draft> drafts, String key) {
    Map<String, String> first = drafts.get(0).data;
    String keys = String.join(" ", context.attributes.importedKeys(Draft.Kind.LINK));
    String field =
        States.words(keys + " " + first.get("kind") + " " + first.get("type"))
            .toLowerCase(Locale.ROOT);
    boolean water = WATER.matcher(field).matches();
    if (water != POWER.matcher(field).matches()) {
      return water ? "closed" : "open";
    }
    int open = having(drafts, key, "open"::equalsIgnoreCase).size();
    int closed = having(drafts, key, "closed"::equalsIgnoreCase).size();
    return open == 0 || closed == 0 ? "" : open > closed ? "closed" : "open";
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
      context.diagnostics.warning(
          found.get(0).origin(key),
          subject(key, found) + " counted as in use",
          Hint.adding("if not, write" + inModel(), removal(key, found)));
    }
  }

  private static boolean isPercentage(Heading heading) {
    return heading.quantity().matches("(un)?(avail|reli)ability( in)?")
        && Heading.isPercent(heading.unit());
  }

  private void percentage(String key, List<Draft> found) {
    if (!found.isEmpty()) {
      String chance = key.startsWith("un") ? "q" : "p";
      context.diagnostics.note(
          found.get(0).origin(key),
          "'%s' is not taken as a probability; to use it, write%s: default %s [%s = %s / 100]"
              .formatted(key, inModel(), found.get(0).kind.word(), chance, Name.spell(key)));
    }
  }

  private void invisible(String key, List<Draft> found) {
    if (!found.isEmpty()) {
      context.diagnostics.note(
          found.get(0).origin(key),
          "%s invisible but counted; if that only serves the drawing, write%s: %s"
              .formatted(subject(key, found), inModel(), removal(key, found)));
    }
  }

  private void circuits(String key, List<Draft> found) {
    if (!found.isEmpty()) {
      context.diagnostics.warning(
          found.get(0).origin(key),
          subject(key, found) + " counted once",
          option("parallel", key) + " makes so many parallel links of each row");
    }
  }

  private static String subject(String key, List<Draft> found) {
    String value = found.get(0).data.getOrDefault(key, "");
    boolean count = CIRCUITS.matcher(States.words(key)).matches();
    return "'%s' is %s for ".formatted(key, count ? value : "'" + value + "'")
        + found.get(0).describe()
        + (found.size() == 1
            ? ", which is"
            : " and the like for " + (found.size() - 1) + " more, which are");
  }

  private String option(String key, String value) {
    return ImportOptions.spell(graphFile, key, value) + (graphFile ? "" : " after the import");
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
    List<Measure> overDemands = measures.stream().filter(ColumnWarnings::isOverDemands).toList();
    boolean limited =
        !overDemands.isEmpty()
            && overDemands.stream().allMatch(measure -> measure.event().hops().isPresent());
    if (!context.statements.has(Statement.DemandLine.class) && !limited) {
      context.diagnostics.add(
          new Diagnostic(
              overDemands.isEmpty() ? Diagnostic.Severity.NOTE : Diagnostic.Severity.WARNING,
              place,
              "this demand has a hop limit (max_path_length), which is not applied",
              option("hop_limits", "true")
                  + " gives each demand its limit, and [hops = N] on a measure gives all one"));
    }
  }

  private static boolean isOverDemands(Measure measure) {
    return measure.scope() instanceof Family family
        && family.heading().kind() == Family.Kind.DEMANDS;
  }
}
