package relc.internal.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Span;

/** A node, a link, a shared risk or a device. */
public sealed interface Component {
  /** Returns the name, which no other component of the network has. */
  String name();

  Failure failure();

  /** Returns the cost of building this, if it is a candidate. */
  OptionalDouble buildCost();

  /** Returns the place that declared this. */
  Span origin();

  /** Returns this component with another failure law and build cost. */
  Component with(Failure failure, OptionalDouble buildCost);

  default boolean canFail() {
    return !(failure() instanceof Failure.Perfect);
  }

  default boolean isCandidate() {
    return buildCost().isPresent();
  }

  /** Returns the kind and the name, for a message. */
  default String describe() {
    return this instanceof Device
        ? name()
        : (this instanceof Node ? "node '" : this instanceof Link ? "link '" : "risk '")
            + name()
            + "'";
  }

  /**
   * A node; {@code data} holds the attributes of the file that it came from, by lower-case name.
   */
  record Node(
      String name,
      Failure failure,
      @Nullable Position position,
      OptionalDouble buildCost,
      Map<String, String> data,
      Span origin)
      implements Component {
    @Override
    public Node with(Failure failure, OptionalDouble buildCost) {
      return new Node(name, failure, position, buildCost, data, origin);
    }
  }

  /** A link between the nodes with the ids {@code from} and {@code to}. */
  record Link(
      String name,
      int from,
      int to,
      boolean oneWay,
      Failure failure,
      OptionalDouble length,
      OptionalDouble capacity,
      OptionalDouble buildCost,
      Map<String, String> data,
      Span origin)
      implements Component {
    public boolean leads(int tail, int head) {
      return (from == tail && to == head) || (!oneWay && from == head && to == tail);
    }

    @Override
    public Link with(Failure failure, OptionalDouble buildCost) {
      return new Link(name, from, to, oneWay, failure, length, capacity, buildCost, data, origin);
    }
  }

  /** A shared risk: while it is down, so are the nodes and links with the ids {@code members}. */
  record Risk(String name, Failure failure, List<Integer> members, Span origin)
      implements Component {
    @Override
    public OptionalDouble buildCost() {
      return OptionalDouble.empty();
    }

    @Override
    public Risk with(Failure failure, OptionalDouble buildCost) {
      return new Risk(name, failure, members, origin);
    }
  }

  /**
   * What can part the link with the id {@code link} from its end {@code node}. A tie parts it from
   * both ends, and its node is the link's first. No device fails.
   */
  record Device(String name, Kind kind, int link, int node, OptionalDouble buildCost, Span origin)
      implements Component {
    /** The words for devices, each with whether it opens at once on a fault. */
    public enum Kind {
      BREAKER(true),
      FUSE(true),
      SWITCH(false),
      VALVE(false),
      TIE(true);

      public final boolean protects;

      Kind(boolean protects) {
        this.protects = protects;
      }

      public String word() {
        return name().toLowerCase(Locale.ROOT);
      }
    }

    @Override
    public Failure failure() {
      return new Failure.Perfect();
    }

    /** A law that is never up makes a candidate of it, since it is then not there. */
    @Override
    public Device with(Failure failure, OptionalDouble buildCost) {
      boolean absent = failure instanceof Failure.Fixed fixed && fixed.p() == 0;
      return new Device(
          name,
          kind,
          link,
          node,
          absent ? OptionalDouble.of(buildCost.orElse(0)) : buildCost,
          origin);
    }
  }
}
