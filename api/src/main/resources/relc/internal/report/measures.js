// From the values of the terms to those of the measures, and to their text.
const Measures = (() => {
  const SECONDS_A_YEAR = 365 * 86400;

  /** Works out the table of nodes, which holds pairs of a probability and its complement. */
  function evaluate(measure, values) {
    const point = measure.point.map(term => Decimal.toNumber(values[term]));
    const nodes = measure.table ??= Int32Array.from(measure.nodes.match(/\d+/g) ?? []);
    const head = [1, 0, 1, 1, 0, 0, ...point, ...measure.constants];
    const x = new Float64Array(head.length + nodes.length / 3 * 2);
    x.set(head);
    for (let i = 0, at = head.length; i < nodes.length; i += 3, at += 2) {
      const f = nodes[i], g = nodes[i + 1], h = nodes[i + 2];
      x[at] = x[f] * x[g] + x[f ^ 1] * x[h];
      x[at + 1] = x[f] * x[g ^ 1] + x[f ^ 1] * x[h ^ 1];
    }
    const [first, second] = measure.outputs.map(output => x[output]);
    if (measure.quotient) {
      return {value: first < 1e-290 || measure.required.some(i => point[2 * i] === 0) ? NaN : second / first};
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
    const [, size, unit] = [[2 * 86400, 86400, 'd'], [3600, 3600, 'h'], [60, 60, 'min'], [1, 1, 's'],
      [1e-6, 1e-3, 'ms'], [0, 1, 's']].find(([least]) => seconds >= least);
    return seconds === 0 ? 'none' : `${significant(seconds / size, 3)} ${unit}`;
  }

  /** Returns the value, the nines and the downtime as relc eval writes them. */
  function cells(measure, {value, complement}) {
    if (Number.isNaN(value)) return ['undefined', '', ''];
    if (complement === undefined) return [`${significant(value, 7)}${measure.suffix}`, '', ''];
    const nines = complement === 0 ? '-' : (Math.floor(100 * (1e-9 - Math.log10(complement))) / 100).toFixed(2);
    return [probability(value, complement) + measure.suffix, nines, measure.uptime ? downtime(complement) : ''];
  }

  return {evaluate, cells};
})();
