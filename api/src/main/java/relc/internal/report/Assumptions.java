package relc.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import relc.internal.backend.Value;
import relc.internal.emit.Template;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.output.Proved;
import relc.internal.source.Diagnostic;
import relc.internal.source.Setting;

/** The end of the page: every result in full, and what the results rest on. */
final class Assumptions {

  private Assumptions() {}

  static String html(Report.Request request, Map<Measure, Value> values) {
    Model model = request.model();
    Network network = model.network();
    Html sources = new Html();
    sources.element(
        "p",
        "Files: "
            + request.source().files().stream()
                .map(file -> String.valueOf(file.getFileName()))
                .distinct()
                .collect(Collectors.joining(", "))
            + ".");
    StringJoiner params = new StringJoiner(", ", "Parameters: ", ".").setEmptyValue("");
    model.params().forEach((name, value) -> params.add(name + " = " + Numbers.exact(value)));
    sources.element("p", params.toString());
    model.remarks().stream()
        .filter(remark -> remark.severity() == Diagnostic.Severity.WARNING)
        .forEach(
            remark ->
                sources.gap(
                    "Warning: " + Setting.spell(remark.message(), request.spelling()) + "."));
    List<List<String>> rows = new ArrayList<>();
    values.forEach(
        (measure, value) ->
            rows.add(
                List.of(
                    Descriptions.equation(network, measure),
                    Descriptions.value(measure, value),
                    Descriptions.nines(value),
                    value.grade().word())));
    String version = Report.class.getPackage().getImplementationVersion();
    return new Template(Report.class, "assumptions.html")
        .with("sources", sources)
        .with("laws", laws(network))
        .with("results", new Html().table(List.of("measure", "value", "nines", "grade"), rows))
        .with("version", version == null ? "(development)" : version)
        .flag("results", !rows.isEmpty())
        .flag("risks", !network.risks().isEmpty())
        .flag("repair", network.hasRepair())
        .flag("devices", network.hasDevices())
        .flag("certain", !Report.isUncertain(model))
        .flag(
            "flows",
            values.keySet().stream()
                .flatMap(measure -> measure.operands().stream())
                .flatMap(measure -> measure.event().all())
                .anyMatch(Event.Flow.class::isInstance))
        .fill();
  }

  private static Html laws(Network network) {
    Map<List<String>, List<Failure>> groups = new LinkedHashMap<>();
    for (int id = 0; id < network.deviceId(0); id++) {
      Component part = network.component(id);
      if (!part.isCandidate()) {
        groups
            .computeIfAbsent(
                List.of(Phrases.kind(part), law(part.failure())), any -> new ArrayList<>())
            .add(part.failure());
      }
    }
    List<List<String>> rows = new ArrayList<>();
    groups.forEach(
        (key, laws) ->
            rows.add(
                List.of(
                    Numbers.count(laws.size(), key.get(0)),
                    key.get(1),
                    range(
                        laws,
                        law ->
                            law instanceof Failure.Fixed fixed && fixed.q() > 0
                                ? fixed.q()
                                : Double.NaN),
                    range(laws, law -> 1 / law.lambda()),
                    range(laws, law -> 1 / law.mu()),
                    range(laws, law -> law.switching() > 0 ? law.switching() : Double.NaN))));
    return new Html()
        .table(
            List.of(
                "what",
                "failure law",
                "chance of being down",
                "mean time to failure",
                "mean time to repair",
                "time to switch"),
            rows);
  }

  private static String law(Failure law) {
    return law instanceof Failure.Perfect || law.equals(new Failure.Fixed(1, 0))
        ? "no failures"
        : !law.hasRate()
            ? "a fixed probability"
            : (law instanceof Failure.Weibull ? "Weibull lifetime" : "constant rate")
                + (law.mu() > 0 ? ", with repair" : ", no repair");
  }

  private static String range(List<Failure> laws, ToDoubleFunction<Failure> figure) {
    DoubleSummaryStatistics all =
        laws.stream().mapToDouble(figure).filter(Double::isFinite).summaryStatistics();
    return all.getCount() == 0
        ? ""
        : Proved.either(Phrases.number(all.getMin()), Phrases.number(all.getMax()));
  }
}
