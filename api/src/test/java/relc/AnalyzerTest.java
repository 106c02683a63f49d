package relc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import relc.internal.testkit.Models;

class AnalyzerTest {
  private static final NetworkModel SERIES =
      NetworkModel.builder()
          .link("a \"b\"", "all", 0.9)
          .link("all", "line\nbreak", 0.8)
          .reliability("R", "a \"b\"", "line\nbreak")
          .hopCount("H", "a \"b\"", "line\nbreak")
          .build();
  private static final NetworkModel ENDLESS =
      NetworkModel.parse(
          Models.grid(30, 30) + "default link [p = 0.9]\nmeasure R = reliability(all)");

  private final Analyzer analyzer = Analyzer.create();

  @ParameterizedTest
  @EnumSource
  void aBuiltModelKeepsItsNamesAndCompiles(Analyzer.Method method) {
    CompiledExpression r = analyzer.withMethod(method).compile(SERIES, "R");
    assertThat(r.components()).containsExactly("a \"b\"--all", "all--line\nbreak");
    assertThat(r.value(r.defaults())).isCloseTo(0.72, within(1e-15));
    assertThat(r.gradient(r.defaults())).containsExactly(new double[] {0.8, 0.9}, within(1e-15));
    assertThat(r.unreliability(new double[] {1e-20, 2e-20}))
        .isCloseTo(3e-20, withinPercentage(1e-10));
    assertThat(NetworkModel.parse(SERIES.toRel()).nodes()).isEqualTo(SERIES.nodes());
  }

  @Test
  void anExpressionServesSeveralThreads() {
    CompiledExpression r = analyzer.compile(SERIES, "R");
    assertThat(IntStream.range(0, 20_000).parallel())
        .allMatch(i -> Math.abs(r.value(new double[] {i / 2e4, 0.5}) - i / 4e4) < 1e-15);
  }

  @Test
  void wrongArraysAreRefused() {
    CompiledExpression h = analyzer.compile(SERIES, "H");
    assertThatThrownBy(() -> h.value(new double[1])).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> h.value(new double[] {0.5, Double.NaN}))
        .hasMessageContaining("between 0 and 1");
    assertThatThrownBy(() -> h.unreliability(new double[2]))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aDirectedGraphKeepsItsParallelEdges() {
    DirectedPseudograph<Integer, DefaultEdge> graph = new DirectedPseudograph<>(DefaultEdge.class);
    List.of(1, 2).forEach(graph::addVertex);
    List.of(2, 2, 1).forEach(to -> graph.addEdge(1, to));
    NetworkModel model =
        NetworkModel.builder()
            .graph(graph, edge -> 0.5)
            .reliability("There", "1", "2")
            .reliability("Back", "2", "1")
            .build();
    assertThat(analyzer.evaluate(model, "There").value()).isEqualTo(0.75);
    assertThat(analyzer.evaluate(model, "Back").value()).isZero();
  }

  @Test
  void anErrorCarriesItsMessages() {
    RelcException error =
        catchThrowableOfType(
            RelcException.class,
            () -> NetworkModel.parse("link a -- b [p = 2]\nmeasure R = reliability(a, c)"));
    assertThat(error.isTooLarge()).isFalse();
    assertThat(error.messages()).extracting(Message::line).containsExactly(1, 2);
    assertThat(error.messages().get(0).column()).isEqualTo(18);
  }

  @Test
  void aTimeoutIsTooLarge() {
    assertThat(
            catchThrowableOfType(
                    RelcException.class,
                    () -> analyzer.withTimeout(Duration.ofMillis(20)).evaluate(ENDLESS, "R"))
                .isTooLarge())
        .isTrue();
  }

  @Test
  void cancellingEndsWorkOnAnotherThread() {
    CompletableFuture<Simulation> work =
        CompletableFuture.supplyAsync(() -> analyzer.simulate(ENDLESS, "R", 1_000_000_000_000L));
    CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(analyzer::cancel);
    assertThatThrownBy(work::join).hasRootCauseInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> analyzer.evaluate(SERIES, "R"))
        .isInstanceOf(CancellationException.class);
  }
}
