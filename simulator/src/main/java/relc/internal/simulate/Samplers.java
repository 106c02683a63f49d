package relc.internal.simulate;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import relc.internal.backend.Role;
import relc.internal.definition.Definition;
import relc.internal.definition.Definition.Experiment;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.RoutingMetric;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.total.RowGroups;
import relc.internal.zone.Zones;

/** Chooses the sampler for a measure, and refuses what cannot be sampled. */
final class Samplers {
  /** So few rows that fail rarely get samples of their own, which gives each as many digits. */
  private static final int FEW_ROWS = 30;

  private final Model model;
  private final Network network;
  private final Measure measure;
  private final Experiment experiment;
  private final Sampling sampling;
  private final Job job;
  private Network sampled;

  Samplers(Model model, Measure measure, Sampling sampling, Job job) {
    this.model = model;
    this.network = model.network();
    this.measure = measure;
    this.sampling = sampling;
    this.job = job;
    experiment = Definition.of(measure).experiment();
    sampled = network;
    Laws.requireStages(network, measure);
    requireRateForTime();
    requireFixedLinks();
    Definition.of(measure).check(network, measure, Role.asBuilt(network));
  }

  /** Returns the problem, unless it is a family whose rows cannot share their samples. */
  Optional<SampledProblem> problem(boolean whole) {
    if (!measure.isTotal()) {
      return Optional.of(new SampledProblem(zoned(measure.event()), measure, null, whole, job));
    }
    RowGroups rows = RowGroups.of(network, measure, job);
    // A row alone needs rates only of the components that its paths can use.
    boolean lacksRates =
        Definition.of(measure).form() == Definition.Form.WITH_RATES
            && !IntStream.range(0, network.size())
                .allMatch(id -> Laws.hasChance(network.component(id), measure));
    boolean apart =
        lacksRates
            || !rows.others().isEmpty()
            || (rows.groups().size() > 1 && Zones.of(network).dependsOnSupply())
            || experiment == Experiment.PACKET
            || experiment == Experiment.HISTORY
            || (experiment == Experiment.FIRST_FAILURE
                && (measure.event().hops().isPresent() || model.wireless().isSampled()));
    if (apart) {
      return Optional.empty();
    }
    Event first = rows.event(rows.groups().get(0), OptionalInt.empty());
    return Optional.of(new SampledProblem(zoned(first), measure, rows, whole, job));
  }

  private Model zoned(Event event) {
    sampled = ZoneRisks.of(network, measure, event);
    return model.withNetwork(sampled);
  }

  /** Returns the network of the last problem, which has risks in place of zones. */
  Network sampled() {
    return sampled;
  }

  /** Returns the sampler, or none for a family whose rows each need their own. */
  Optional<MeasureSampler> choose(Budget budget) {
    return problem(false).flatMap(problem -> choose(problem, budget));
  }

  private Optional<MeasureSampler> choose(SampledProblem problem, Budget budget) {
    long seed = sampling.seed();
    if (problem.radio != null
        || problem.variables.renewed
        || (experiment != Experiment.STATE && experiment != Experiment.FAILURES_AND_REPAIRS)) {
      requireNoSplitting();
    }
    double pilot = budget.pilotSteps(problem.steps());
    Supplier<WeightedStates> weighted =
        () -> WeightedStates.of(problem, sampling.method(), seed, pilot, job);
    return switch (experiment) {
      case PACKET -> Optional.of(new PacketSampler(problem, network, measure, seed, job));
      case SHORTEST_PATH -> Optional.of(new HopSampler(problem, seed));
      case FIRST_FAILURE -> Optional.of(new LifetimeSampler(problem, seed));
      case HISTORY -> {
        boolean plain = sampling.method() == Sampling.Method.PLAIN;
        yield Optional.of(
            new HistorySampler(problem, measure.time(), seed, plain ? null : weighted));
      }
      case STATE, FAILURES_AND_REPAIRS -> {
        WeightedStates states = weighted.get();
        yield problem.family && states.splits() && problem.shares.length <= FEW_ROWS
            ? Optional.empty()
            : Optional.of(new StateSampler(problem, states, measure.unit(), seed));
      }
    };
  }

  private void requireRateForTime() {
    if (!model.wireless().linkFailure().hasRate()) {
      Laws.requireRateForTime(network, measure);
    }
  }

  private void requireFixedLinks() {
    if (model.wireless().isSampled() && !measure.event().isConnection()) {
      throw new InputException(
          measure.origin(),
          "the event of %s needs fixed links, but here they are drawn anew for each sample"
              .formatted(measure.describe()),
          "reliability and served work with such a radio, also within [hops = N]");
    }
    if (model.wireless().isSampled() && measure.quantity() instanceof RoutingMetric) {
      throw new InputException(
          measure.origin(),
          "the %s of the measure '%s' needs a DAG of one-way links, but radio links are two-way"
              .formatted(measure.function(), measure.name()),
          "reliability(...) is the delivery probability of flooding over them");
    }
  }

  private void requireNoSplitting() {
    if (sampling.method() == Sampling.Method.SPLITTING) {
      throw new InputException(
          measure.origin(),
          "splitting cannot estimate the measure '" + measure.name() + "'",
          "it is for reliability, availability, served, fpp, mtbf and frequency, without scattered nodes, correlated shadowing or repairs up to a time; leave "
              + Setting.METHOD
              + " out");
    }
  }
}
