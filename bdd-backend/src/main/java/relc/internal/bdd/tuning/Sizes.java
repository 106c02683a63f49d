package relc.internal.bdd.tuning;

/** Batches and shards, sized for the processor's caches and for the cost of starting a thread. */
public final class Sizes {
  /** A shard of a streamed level and its hash table fit the second-level cache. */
  public static final int CHILDREN_A_SHARD = 1 << 14;

  /** What one shard sends to another must be at least so many states, to be read as a stream. */
  public static final int SHORTEST_RUN = 48;

  /** So many states and their children fit the first-level cache. */
  public static final int STREAMED_BATCH = 512;

  /** The states of a diagram that one thread expands at a time. */
  public static final int KEPT_BATCH = 1024;

  /**
   * So many of those are expanded before they are numbered, which pays for starting the threads.
   */
  public static final int BATCHES_AT_ONCE = 32;

  /** A join of fewer pairs is done before a thread has started. */
  public static final int LEAST_PARALLEL_PAIRS = 1 << 14;

  /** A join is cut into at most so many chunks, whose states must then be merged. */
  public static final int MOST_CHUNKS = 16;

  /**
   * Chunks find many of the same states, so more than two pay only with so many pairs for each
   * state.
   */
  public static final int PAIRS_A_STATE = 64;

  /** The parts of a join's marks, a power of two. Each reads all the pairs, so they are few. */
  public static final int MARK_PARTS = 2;

  /** A timeout is noticed within some milliseconds. */
  public static final int PAIRS_A_CHECK = 1 << 18;

  /** Small tables are joined to each other, up to so many pairs, before they meet a large one. */
  public static final int SMALL_JOIN_PAIRS = 1000;

  /** Up to so many states, insertion sorts faster than counting. */
  public static final int MOST_INSERTION_SORTED = 24;

  /** So many look-ups wait for memory at once. */
  public static final int PREFETCHED_STATES = 64;

  /** A pool of no more states is in the cache, and needs no prefetching. */
  public static final int CACHED_STATES = 4096;

  /** The sets of so many vertices, and all their splits, stay in the cache. */
  public static final int CACHED_SUBSET_BITS = 7;

  private Sizes() {}
}
