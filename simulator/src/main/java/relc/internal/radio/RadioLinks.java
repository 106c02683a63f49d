package relc.internal.radio;

import java.io.Serializable;
import java.util.Objects;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.model.Radio;

/** An immutable recipe for the radio links of one sample. */
public interface RadioLinks extends Serializable {
  /** Takes a link between two nodes, by id; {@code key} is the pair's for random numbers. */
  interface Sink {
    void link(int from, int to, long key, double distance);
  }

  /** Scratch space for one thread. */
  interface Receiver {
    /** Gives the sink each pair of nodes that hear each other in a sample. */
    void listen(long seed, long sample, Sink sink);
  }

  Receiver newReceiver();

  /** Returns roughly how many elementary steps one sample takes. */
  long steps();

  /** Returns roughly how much memory a receiver takes. */
  long receiverBytes();

  /** Returns roughly how many links a sample has. */
  long links();

  /** Returns the links of a sampled model that its network does not have. */
  static RadioLinks of(Model model, Job job) {
    Radio radio = Objects.requireNonNull(model.wireless().radio());
    Sites sites = Sites.of(model, id -> true);
    LinkedPairs joined = new LinkedPairs(model.network().links());
    return radio instanceof Radio.Shadowing shadowing && model.wireless().scatters().isEmpty()
        ? new FixedRadioLinks(model.network(), sites, shadowing, joined, job)
        : new ScatteredRadioLinks(sites, radio, joined, radio instanceof Radio.Shadowing, job);
  }
}
