package relc.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relc.internal.job.Job;

/**
 * Makes one path disjoint from those before it by multi-variable inversion (Soh and Rai's CAREL,
 * 1991; Veeraraghavan and Trivedi, 1991). Given the path, each earlier one must miss one of its
 * other variables. Those remainders that share no variable are each one factor (1 - pa pb ...); the
 * rest are split on the group of variables that they share most.
 */
final class Inversion {
  private final int words;
  private final Job job;

  /** Each term is its variables that are up, and then its groups, of which each is not all up. */
  private final List<long[]> terms = new ArrayList<>();

  private final VariableSets groups;
  private final double[] scores;

  private Inversion(int words, Job job) {
    this.words = words;
    this.job = job;
    groups = new VariableSets(words, 16);
    scores = new double[64 * words];
  }

  /** Returns the terms of the event that path {@code index} works, and none before it. */
  static List<long[]> terms(VariableSets paths, int index, Job job) {
    long[] path = paths.get(index);
    VariableSets remainders = remainders(paths, index, path);
    Inversion inversion = new Inversion(paths.words, job);
    if (remainders.size() == 0 || remainders.cardinality(0) > 0) {
      inversion.split(remainders, path);
    }
    return inversion.terms;
  }

  /** Returns the minimal remainders. Single variables are found first, since they absorb most. */
  private static VariableSets remainders(VariableSets paths, int index, long[] path) {
    int words = paths.words;
    long[] single = new long[words];
    VariableSets remainders = new VariableSets(words, 64);
    for (int i = index - 1; i >= 0; i--) {
      if (!paths.meets(i, single)) {
        remainders.addLess(paths, i, path);
        if (remainders.cardinality(remainders.size() - 1) == 1) {
          remainders.unite(remainders.size() - 1, single);
        }
      }
    }
    VariableSets fewer = new VariableSets(words, remainders.size());
    for (int i = 0; i < remainders.size(); i++) {
      if (!remainders.meets(i, single) || remainders.cardinality(i) == 1) {
        fewer.add(remainders, i);
      }
    }
    return fewer.minimal();
  }

  private void split(VariableSets family, long[] up) {
    int before = groups.size();
    long[] shared = shared(family);
    VariableSets entangled = new VariableSets(words, family.size());
    for (int i = 0; i < family.size(); i++) {
      (family.meets(i, shared) ? entangled : groups).add(family, i);
    }
    if (entangled.size() == 0) {
      addTerm(up);
    } else {
      int variable = mostShared(entangled, shared);
      long[] group = companions(entangled, variable);
      groups.add(group, 0);
      split(entangled.givenDown(variable), up);
      groups.truncate(groups.size() - 1);
      long[] more = up.clone();
      for (int word = 0; word < words; word++) {
        more[word] |= group[word];
      }
      split(entangled.givenUp(group), more);
    }
    groups.truncate(before);
  }

  private long[] shared(VariableSets family) {
    long[] once = new long[words];
    long[] twice = new long[words];
    for (int at = 0; at < family.size() * words; at += words) {
      for (int word = 0; word < words; word++) {
        twice[word] |= once[word] & family.bits[at + word];
        once[word] |= family.bits[at + word];
      }
    }
    return twice;
  }

  /**
   * Short sets count for more: they are the nearest to becoming factors, and to absorbing others.
   */
  private int mostShared(VariableSets family, long[] shared) {
    Arrays.fill(scores, 0);
    int best = -1;
    for (int i = 0; i < family.size(); i++) {
      double weight = 1.0 / family.cardinality(i);
      for (int word = 0; word < words; word++) {
        for (long bits = family.bits[i * words + word] & shared[word];
            bits != 0;
            bits &= bits - 1) {
          int variable = 64 * word + Long.numberOfTrailingZeros(bits);
          scores[variable] += weight;
          best = best < 0 || scores[variable] > scores[best] ? variable : best;
        }
      }
    }
    return best;
  }

  /** Returns the variables that are in exactly the sets that one is in. */
  private long[] companions(VariableSets family, int variable) {
    long[] group = new long[words];
    Arrays.fill(group, -1);
    for (int i = 0; i < family.size(); i++) {
      long flip = family.holds(i, variable) ? 0 : -1;
      for (int word = 0; word < words; word++) {
        group[word] &= family.bits[i * words + word] ^ flip;
      }
    }
    return group;
  }

  private void addTerm(long[] up) {
    long[] term = Arrays.copyOf(up, (1 + groups.size()) * words);
    System.arraycopy(groups.bits, 0, term, words, groups.size() * words);
    terms.add(term);
    if (terms.size() % 4096 == 1) {
      job.check();
      job.reserve(4096L * 8 * (term.length + 4));
    }
  }
}
