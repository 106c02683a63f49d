package relc.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import relc.internal.emit.NodeTable;
import relc.internal.emit.Subject;
import relc.internal.emit.Template;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.resolve.ParamFormulas;

/** The controls and the data with which the page works the measures out for other params. */
final class Sliders {
  /** At about 20 bytes a node, this keeps a page small enough to send. */
  static final int MOST_NODES = 150_000;

  private Sliders() {}

  static void write(Report.Request request, List<Subject> subjects, Html page) {
    if (request.model().params().isEmpty() || request.measures().isEmpty()) {
      return;
    }
    ParamFormulas formulas = ParamFormulas.of(request.source(), request.overrides());
    List<Integer> roots = new ArrayList<>();
    for (Subject subject : subjects) {
      subject.components().forEach(id -> roots.addAll(formulas.laws().get(id).values()));
      Optional.ofNullable(formulas.times().get(subject.measure().name())).ifPresent(roots::add);
    }
    Set<String> felt = formulas.paramsOf(roots);
    List<String> live =
        formulas.params().keySet().stream()
            .filter(name -> felt.contains(name) && !formulas.structural().contains(name))
            .toList();
    List<String> shaping =
        formulas.params().keySet().stream().filter(formulas.structural()::contains).toList();
    List<String> dead =
        request.measures().stream()
            .filter(
                measure ->
                    subjects.stream().noneMatch(subject -> subject.measure().equals(measure)))
            .map(Measure::name)
            .toList();
    if (live.isEmpty() && shaping.isEmpty() && dead.isEmpty()) {
      return;
    }
    page.raw("<section id=\"what-if\">").element("h2", "What if");
    if (!live.isEmpty()) {
      page.raw("<noscript><p class=\"gap\">The sliders need JavaScript.</p></noscript>")
          .raw(
              "<script type=\"application/json\" id=\"model\">"
                  + data(formulas, live, subjects)
                  + "</script>")
          .raw(new Template(Sliders.class, "sliders.html").fill());
    }
    if (!shaping.isEmpty()) {
      page.aside(
          "No slider for "
              + String.join(", ", shaping)
              + ", which can change the network or a hop limit; 'relc sweep' varies any param.");
    }
    if (!dead.isEmpty()) {
      page.aside(
          "Not worked out here, being too large or not one fixed expression: "
              + String.join(", ", dead)
              + ". 'relc sweep' varies any measure.");
    }
    page.raw("</section>");
  }

  private static String data(ParamFormulas formulas, List<String> live, List<Subject> subjects) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
      out.writeStartObject();
      out.writeArrayFieldStart("terms");
      for (ParamFormulas.Term term : formulas.terms()) {
        array(
            out,
            Stream.concat(Stream.of(term.operator(), term.text()), term.operands().stream())
                .toList());
      }
      out.writeEndArray();
      out.writeArrayFieldStart("params");
      for (String name : live) {
        array(out, List.of(name, Objects.requireNonNull(formulas.params().get(name))));
      }
      out.writeEndArray();
      out.writeArrayFieldStart("laws");
      for (Map<String, Integer> law : formulas.laws()) {
        out.writeStartObject();
        for (Map.Entry<String, Integer> attribute : law.entrySet()) {
          out.writeNumberField(attribute.getKey(), attribute.getValue().intValue());
        }
        out.writeEndObject();
      }
      out.writeEndArray();
      out.writeArrayFieldStart("measures");
      for (Subject subject : subjects) {
        measure(out, subject, formulas.times().getOrDefault(subject.measure().name(), -1));
      }
      out.writeEndArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // With no "<" in it, no name can end the script element.
    return text.toString().replace("<", "\\u003c");
  }

  private static void measure(JsonGenerator out, Subject subject, int time) throws IOException {
    // The table is small, and must be written even when the job's time is up.
    Job job = Job.unlimited();
    NodeTable table = NodeTable.of(subject, job);
    out.writeStartObject();
    out.writeStringField("name", subject.measure().name());
    out.writeStringField("kind", subject.measure().kind().keyword());
    out.writeNumberField("time", time);
    array(out, "components", subject.components());
    array(out, "required", table.required());
    array(out, "constants", table.constants());
    array(out, "outputs", table.outputs());
    out.writeStringField("nodes", String.join("", table.lines(job)));
    out.writeEndObject();
  }

  private static void array(JsonGenerator out, String key, List<?> items) throws IOException {
    out.writeFieldName(key);
    array(out, items);
  }

  private static void array(JsonGenerator out, List<?> items) throws IOException {
    out.writeStartArray();
    for (Object item : items) {
      out.writeObject(item);
    }
    out.writeEndArray();
  }
}
