package relc.internal.routing;

import java.util.Arrays;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/** Writes the recurrences of {@link Forwarding} as an expression. */
final class UnicastFormula {
  static final String BACKEND = "dag";

  private final Unicast unicast;
  private final RoutingDag dag;
  private final ExpressionBuilder builder;
  private final int[] arrives;
  private final int[] lost;

  /** The events of coming first among 1, 2, 3 and more links. */
  private final IntList firstAmong = new IntList();

  UnicastFormula(Unicast unicast, Job job) {
    this.unicast = unicast;
    this.dag = unicast.dag();
    this.builder = new ExpressionBuilder(dag.network().size(), job);
    arrives = new int[dag.nodes()];
    lost = new int[dag.nodes()];
    arrives[unicast.sink()] = dag.isDown(unicast.sink()) ? Expression.ZERO : Expression.ONE;
    lost[unicast.sink()] = ExpressionBuilder.not(arrives[unicast.sink()]);
    firstAmong.add(Expression.ONE);
  }

  /** Takes the links of each sender, in order. */
  Formula.Probability build(int[][] attempts) {
    int[] senders = unicast.senders();
    boolean random = unicast.forwarding() == Forwarding.URF;
    for (int i = 0; i < senders.length; i++) {
      if (random) {
        addRandom(senders[i], attempts[i]);
      } else {
        addInOrder(senders[i], attempts[i]);
      }
    }
    int source = unicast.source();
    int ends = allUp(unicast.ends(source));
    int value = random ? builder.times(ends, arrives[source]) : builder.and(ends, arrives[source]);
    int complement =
        random
            ? builder.plus(ExpressionBuilder.not(ends), builder.times(ends, lost[source]))
            : ExpressionBuilder.not(value);
    Expression expression = builder.build(value, complement);
    return new Formula.Probability(expression, Effort.nodes(BACKEND, expression.size()));
  }

  private void addInOrder(int node, int[] links) {
    arrives[node] = Expression.ZERO;
    for (int i = links.length - 1; i >= 0; i--) {
      arrives[node] =
          builder.choose(
              allUp(unicast.needs(links[i])), arrives[dag.head(links[i])], arrives[node]);
    }
  }

  private void addRandom(int node, int[] links) {
    int[] works = Arrays.stream(links).map(link -> allUp(unicast.needs(link))).toArray();
    for (int count = firstAmong.size() + 1; count <= links.length; count++) {
      firstAmong.add(builder.constant(1.0 / count, (count - 1.0) / count));
    }
    int[] shares = new int[links.length];
    Arrays.setAll(shares, firstAmong::get);
    split(works, shares, 0, links.length);
    arrives[node] = Expression.ZERO;
    lost[node] = Expression.ONE;
    for (int event : works) {
      lost[node] = builder.and(ExpressionBuilder.not(event), lost[node]);
    }
    for (int i = 0; i < links.length; i++) {
      int weight = builder.times(works[i], shares[i]);
      arrives[node] =
          builder.plus(arrives[node], builder.times(weight, arrives[dag.head(links[i])]));
      lost[node] = builder.plus(lost[node], builder.times(weight, lost[dag.head(links[i])]));
    }
  }

  /** Halves the links as {@link Forwarding#shares} does, with literals for numbers. */
  private void split(int[] works, int[] table, int from, int to) {
    if (to - from > 1) {
      int middle = (from + to) >>> 1;
      int[] whole = Arrays.copyOfRange(table, from, to);
      System.arraycopy(average(whole.clone(), works, middle, to), 0, table, from, middle - from);
      System.arraycopy(average(whole, works, from, middle), 0, table, middle, to - middle);
      split(works, table, from, middle);
      split(works, table, middle, to);
    }
  }

  private int[] average(int[] table, int[] works, int from, int to) {
    for (int i = from, length = table.length - 1; i < to; i++, length--) {
      for (int k = 0; k < length; k++) {
        table[k] = builder.chooseOnce(works[i], table[k + 1], table[k]);
      }
    }
    return table;
  }

  private int allUp(int[] components) {
    int all = Expression.ONE;
    for (int id : components) {
      all = builder.and(Expression.input(id), all);
    }
    return all;
  }
}
