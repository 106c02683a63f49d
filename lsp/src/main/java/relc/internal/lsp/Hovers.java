package relc.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.job.TooLargeException;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.resolve.Outline;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Suggestions;

/**
 * Says what a name stands for: a component's p, a param's or a measure's value, a set's members.
 */
final class Hovers {
  private static final int PATIENCE_SECONDS = 5;

  private Hovers() {}

  /**
   * Asks the outline at once, on the thread that owns it, and starts the work on any measure. The
   * result is null if there is nothing to say, or that work is cancelled.
   */
  static CompletableFuture<@Nullable Hover> at(
      Position position, Revision revision, Outline outline, Client client) {
    Mention mention = new Mention(revision.text, position, outline);
    List<CompletableFuture<String>> parts = new ArrayList<>();
    for (Outline.Symbol symbol : mention.symbols.stream().limit(Mention.MOST).toList()) {
      parts.add(
          symbol.kind() == Outline.Kind.MEASURE
              ? measure(symbol, revision, outline)
              : CompletableFuture.completedFuture(describe(symbol, outline)));
    }
    return CompletableFuture.allOf(parts.toArray(CompletableFuture[]::new))
        .handle(
            (done, failure) ->
                parts.isEmpty() || failure != null ? null : hover(parts, mention, client));
  }

  @SuppressWarnings("deprecation") // A client that names no markup may know only the older form.
  private static Hover hover(
      List<CompletableFuture<String>> parts, Mention mention, Client client) {
    String words =
        Setting.spell(
            parts.stream().map(CompletableFuture::join).collect(Collectors.joining("\n"))
                + (mention.symbols.size() > Mention.MOST ? "\nand more" : ""),
            Setting.PLAIN);
    if (client.markup().isEmpty()) {
      return new Hover(
          List.of(Either.forRight(new org.eclipse.lsp4j.MarkedString("text", words))),
          mention.range());
    }
    // In a block of code, the * and _ of names and arithmetic stay as they are.
    String fence = "```";
    while (words.contains(fence)) {
      fence += "`";
    }
    String kind = client.markup().get();
    String marked =
        kind.equals(MarkupKind.MARKDOWN) ? fence + "text\n" + words + "\n" + fence : words;
    return new Hover(new MarkupContent(kind, marked), mention.range());
  }

  private static String describe(Outline.Symbol symbol, Outline outline) {
    Optional<String> detail =
        switch (symbol.kind()) {
          case NODE, LINK, RISK -> outline.failure(symbol).map(law -> ": " + law(law));
          case PARAM ->
              outline
                  .value(symbol)
                  .map(value -> " = " + Numbers.significant(value.doubleValue(), 15));
          case SET -> outline.members(symbol).map(members -> ": " + Suggestions.list(members));
          case MEASURE, EVENT, PLAN, ATTRIBUTE -> Optional.empty();
        };
    return symbol.kind().name().toLowerCase(Locale.ROOT) + " " + symbol.name() + detail.orElse("");
  }

  private static String law(Failure law) {
    if (law instanceof Failure.Perfect) {
      return "p = 1, it never fails";
    }
    List<String> facts = new ArrayList<>();
    law.steadyState()
        .ifPresent(
            chance ->
                facts.add(
                    "p = "
                        + Numbers.probability(chance.p(), chance.q())
                        + ", q = "
                        + Numbers.significant(chance.q(), 6)));
    if (law instanceof Failure.Weibull) {
      facts.add(
          "weibull_scale = %s, weibull_shape = %s"
              .formatted(Numbers.significant(law.scale(), 6), Numbers.significant(law.shape(), 6)));
    } else if (law.hasRate() && law.lambda() > 0) {
      facts.add("mttf = " + Numbers.significant(1 / law.lambda(), 6));
    }
    if (!(law instanceof Failure.Fixed)) {
      facts.add(law.mu() > 0 ? "mttr = " + Numbers.significant(1 / law.mu(), 6) : "never repaired");
    }
    return String.join(", ", facts);
  }

  /** The work goes on after a hover has stopped waiting, so that a later one has the value. */
  private static CompletableFuture<String> measure(
      Outline.Symbol symbol, Revision revision, Outline outline) {
    if (outline.model().isEmpty()) {
      return CompletableFuture.completedFuture(
          "measure " + symbol.name() + ": no value while the model has errors");
    }
    Model model = outline.model().get();
    Measure measure = model.measure(symbol.name());
    String head = Descriptions.equation(model.network(), measure) + "\n";
    return revision
        .value(model, measure)
        .handle(
            (value, failure) -> head + (failure == null ? value(measure, value) : reason(failure)))
        .completeOnTimeout(
            head + "still being worked out; ask again in a moment",
            PATIENCE_SECONDS,
            TimeUnit.SECONDS);
  }

  private static String value(Measure measure, Value value) {
    String downtime = Descriptions.downtime(measure, value);
    return Descriptions.value(measure, value)
        + (value.complement().isPresent() ? ", 1 - value = " + Descriptions.complement(value) : "")
        + (downtime.isEmpty() ? "" : ", downtime a year " + downtime);
  }

  private static String reason(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause instanceof InputException refusal) {
      return "no value: " + Faults.words(refusal.diagnostics().get(0));
    }
    if (cause instanceof TooLargeException || cause instanceof OutOfMemoryError) {
      return "too large for a hover; try 'relc eval' or 'relc simulate'";
    }
    throw new CompletionException(cause);
  }
}
