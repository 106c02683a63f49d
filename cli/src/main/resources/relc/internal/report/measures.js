// From the values of the terms to those of the measures, and to their text.
const Measures = (() => {
  const SECONDS_A_YEAR = 365 * 86400;

  function checked(key, value, holds, range) {
    if (!holds) throw new RangeError(`${key} must be ${range}, but is ${significant(value, 6)}`);
    return value;
  }

  /** Returns {p, q}, or {lambda, mu} with a mu of 0 for no repair. */
  function law(attributes, values) {
    const read = {lambda: 0, mu: 0};
    for (const [key, term] of Object.entries(attributes)) {
      const exact = values[term];
      const value = Decimal.toNumber(exact);
      if (key === 'p' || key === 'q') {
        checked(key, value, exact >= 0n && exact <= Decimal.ONE, 'between 0 and 1');
        const other = Decimal.toNumber(Decimal.ONE - exact);
        return key === 'p' ? {p: value, q: other} : {p: other, q: value};
      }
      if (key === 'lambda') read.lambda = checked(key, value, value >= 0, 'at least 0');
      else if (key === 'mu') read.mu = checked(key, value, value > 0, 'above 0');
      else read[key === 'mttr' ? 'mu' : 'lambda'] = 1 / checked(key, value, value > 0, 'above 0');
    }
    return read;
  }

  /** Returns [p, q] at a time, or in the long run if that is undefined. */
  function chance({p, q, lambda, mu}, kind, time) {
    if (p !== undefined) return [p, q];
    if (lambda === 0) return [1, 0];
    const limit = [mu / (lambda + mu), lambda / (lambda + mu)];
    // NaN marks a component that has no long-run probability, which is an error only if it matters.
    if (time === undefined) return mu > 0 ? limit : [NaN, NaN];
    if (kind !== 'availability' || mu === 0) return [Math.exp(-lambda * time), -Math.expm1(-lambda * time)];
    const decay = -(lambda + mu) * time;
    return [limit[0] + limit[1] * Math.exp(decay), -limit[1] * Math.expm1(decay)];
  }

  /** Returns each measure's [p, q] of each component, or throws a RangeError. */
  function points(model, values) {
    const laws = model.laws.map(attributes => law(attributes, values));
    return model.measures.map(measure => {
      const time = measure.time < 0 ? undefined : Decimal.toNumber(values[measure.time]);
      checked('time', time, !(time < 0), 'at least 0');
      return measure.components.map(id => chance(laws[id], measure.kind, time));
    });
  }

  /** Works out the table of nodes, which holds pairs of a probability and its complement. */
  function evaluate(measure, point) {
    const nodes = measure.table ??= Int32Array.from(measure.nodes.match(/\d+/g) ?? []);
    const head = [1, 0, 1, 1, 0, 0, ...point.flat(), ...measure.constants];
    const x = new Float64Array(head.length + nodes.length / 3 * 2);
    x.set(head);
    for (let i = 0, at = head.length; i < nodes.length; i += 3, at += 2) {
      const f = nodes[i], g = nodes[i + 1], h = nodes[i + 2];
      x[at] = x[f] * x[g] + x[f ^ 1] * x[h];
      x[at + 1] = x[f] * x[g ^ 1] + x[f ^ 1] * x[h ^ 1];
    }
    const [first, second] = measure.outputs.map(output => x[output]);
    if (measure.kind === 'ehc') {
      return {value: first < 1e-290 || measure.required.some(i => point[i][0] === 0) ? NaN : second / first};
    }
    return first <= second ? {value: first, complement: 1 - first} : {value: 1 - second, complement: second};
  }

  function significant(value, digits) {
    const rounded = Number(value.toPrecision(digits));
    return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
  }

  function probability(p, q) {
    if (q === 0 || p <= 0.5) return significant(p, 6);
    if (q < 1e-12) return `1 - ${significant(q, 6)}`;
    const [mantissa, exponent] = q.toExponential(5).split('e');
    return `0.${10n ** BigInt(5 - exponent) - BigInt(mantissa.replace('.', ''))}`.replace(/0+$/, '');
  }

  function downtime(q) {
    const seconds = q * SECONDS_A_YEAR;
    const [, size, unit] = [[2 * 86400, 86400, 'days'], [3600, 3600, 'h'], [60, 60, 'min'], [1, 1, 's'],
      [1e-6, 1e-3, 'ms'], [0, 1, 's']].find(([least]) => seconds >= least);
    return seconds === 0 ? 'none' : `${significant(seconds / size, 3)} ${unit}`;
  }

  /** Returns the value, the nines and the downtime as relc eval writes them. */
  function cells(measure, {value, complement}) {
    if (Number.isNaN(value)) return ['undefined', '', ''];
    if (complement === undefined) return [`${significant(value, 7)} hops`, '', ''];
    const longRun = measure.time < 0 && ['reliability', 'availability'].includes(measure.kind);
    const nines = complement === 0 ? '-' : (Math.floor(100 * (1e-9 - Math.log10(complement))) / 100).toFixed(2);
    return [probability(value, complement), nines, longRun ? downtime(complement) : ''];
  }

  return {points, evaluate, cells};
})();
