// The model's arithmetic in fixed-point decimals, so that 1 - p keeps its digits when p is near 1.
const Decimal = (() => {
  const PLACES = 360;
  const ONE = 10n ** BigInt(PLACES);

  function parse(text) {
    const match = /^([-+]?)(\d*)\.?(\d*)(?:e([-+]?\d+))?(%?)$/i.exec(text.trim());
    if (!match || !(match[2] + match[3])) throw new RangeError("'" + text + "' is not a number");
    const shift = PLACES + Number(match[4] ?? 0) - match[3].length - (match[5] ? 2 : 0);
    if (shift > 2 * PLACES) throw new RangeError('a number is too large');
    const digits = BigInt(match[1] + match[2] + match[3]);
    return shift >= 0 ? digits * 10n ** BigInt(shift) : digits / 10n ** BigInt(Math.min(-shift, 2000));
  }

  const toNumber = x => x === null ? NaN : Number(x + 'e-' + PLACES);
  const times = (a, b) => a * b / ONE;
  // As in relc, a number that falls short of a whole one only in its last digits counts as that one.
  const floor = x => (near => near - (near % ONE + ONE) % ONE)(x + (x < 0n ? -x : x) / 10n ** 45n);

  function of(number) {
    if (!Number.isFinite(number)) throw new RangeError('a result is too large');
    return parse(String(number));
  }

  function divide(a, b) {
    if (b === 0n) throw new RangeError('division by zero');
    return a * ONE / b;
  }

  const exp = x => Math.abs(x) < 0.5 ? ONE + of(Math.expm1(x)) : of(Math.exp(x));

  function log(x) {
    if (x <= 0n) throw new RangeError('log needs a number above 0');
    const near = toNumber(x - ONE);
    return Math.abs(near) < 0.5 ? Math.log1p(near) : Math.log(toNumber(x));
  }

  function power(base, exponent) {
    const y = toNumber(exponent);
    if (base === 0n) return y === 0 ? ONE : y > 0 ? 0n : divide(ONE, base);
    if (base < 0n && !Number.isInteger(y)) throw new RangeError('a negative number has no such power');
    if (base < 0n) return (y % 2 ? -1n : 1n) * power(-base, exponent);
    if (!Number.isInteger(y) || Math.abs(y) > 100000 || Math.abs(y * log(base)) > 700) return exp(y * log(base));
    let result = ONE;
    for (const bit of Math.abs(y).toString(2)) result = times(times(result, result), bit === '1' ? base : ONE);
    return y < 0 ? divide(ONE, result) : result;
  }

  /** The chance that a standard normal is above x >= 0: by its series, or far out by a continued fraction. */
  function normalTail(x) {
    const density = Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    let sum = x;
    for (let term = x, k = 3; x < 3 && term > 1e-17 * sum; k += 2) sum += term *= x * x / k;
    for (let k = 60; x >= 3 && k > 0; k--) sum = x + k / sum;
    return x < 3 ? 0.5 - density * sum : density / sum;
  }

  const operators = {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': times,
    '/': divide,
    '^': power,
    ${functions},
  };

  function check(text, value, least, most) {
    if (value >= least && value <= most) return value;
    throw new RangeError(text + ', but is ' + Number(toNumber(value).toPrecision(6)));
  }

  /** Works out every term, as null if it has no value; settings maps a param to the text of another. */
  function evaluate(terms, settings) {
    const values = [];
    for (const [operator, text, ...operands] of terms) {
      const given = operands.map(index => values[index]);
      if (operator === 'number' || operator === 'distance') values.push(text === 'NaN' ? null : parse(text));
      else if (operator === 'param') values.push(settings.has(text) ? parse(settings.get(text)) : given[0]);
      else if (operator === 'check') values.push(check(text, ...given));
      else if (operator === 'ifzero') values.push(given[given[0] === 0n ? 1 : 2]);
      else values.push(operators[operator](...given));
    }
    return values;
  }

  return {ONE, toNumber, evaluate};
})();
