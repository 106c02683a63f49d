// A slider and a box for each param. One that is defined by others follows them until it is set.
(() => {
  const STEPS = 40;
  const byId = id => document.getElementById(id);
  const model = JSON.parse(byId('model').textContent);
  const settings = new Map();
  const start = Decimal.evaluate(model.terms, settings);

  function make(parent, tag, properties) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  /** Returns the text at a step: q moves a hundredfold either way, and other numbers tenfold. */
  function scale(exact) {
    const value = Decimal.toNumber(exact);
    const q = Decimal.toNumber(Decimal.ONE - exact);
    const short = number => String(Number(number.toPrecision(3)));
    if (value < 0.5 || q <= 0) return step => short(value === 0 ? step / STEPS : value * 10 ** (step / STEPS));
    return step => {
      const odds = q / value * 100 ** (-step / STEPS);
      const [mantissa, exponent] = (odds / (1 + odds)).toExponential(2).split('e');
      const places = 2 - exponent;
      const digits = String(10n ** BigInt(places) - BigInt(mantissa.replace('.', '')));
      return `0.${digits.padStart(places, '0')}`.replace(/\.?0+$/, '');
    };
  }

  function isValid(name, text) {
    try {
      return Boolean(Decimal.evaluate(model.terms, new Map([[name, text]])));
    } catch (problem) {
      return false;
    }
  }

  /** Returns how far a slider can go one way before the model is out of range. */
  function reach(name, textAt, sign) {
    let good = 0;
    for (let bad = STEPS + 1, step = STEPS; bad - good > 1; step = (good + bad) >> 1) {
      if (isValid(name, textAt(sign * step))) good = step;
      else bad = step;
    }
    return sign * good;
  }

  const controls = model.params.map(([name, term], index) => {
    const textAt = scale(start[term]);
    make(byId('sliders'), 'label', {textContent: name, htmlFor: `param${index}`});
    const slider = make(byId('sliders'), 'input',
        {type: 'range', min: reach(name, textAt, -1), max: reach(name, textAt, 1), value: 0, ariaLabel: name});
    const box = make(byId('sliders'), 'input', {type: 'text', id: `param${index}`, inputMode: 'decimal'});
    slider.oninput = () => {
      if (slider.value === '0') settings.delete(name);
      else settings.set(name, box.value = textAt(Number(slider.value)));
      update();
    };
    box.oninput = () => {
      settings.set(name, box.value);
      const distance = step => Math.abs(textAt(step) - box.value);
      const steps = Array.from({length: slider.max - slider.min + 1}, (_, i) => Number(slider.min) + i);
      slider.value = steps.reduce((a, b) => distance(b) < distance(a) ? b : a, 0);
      update();
    };
    return {name, term, slider, box};
  });

  const rows = model.measures.map(measure => {
    const row = byId('live').tBodies[0].insertRow();
    [measure.name, '', '', ''].forEach(textContent => make(row, 'td', {textContent}));
    return row;
  });

  function show(row, cells, result) {
    cells.forEach((text, i) => { row.cells[i + 1].textContent = text; });
    row.cells[1].title = Object.entries(result).map(pair => pair.join(' ')).join(', ');
  }

  function update() {
    const given = [...settings].map(([name, text]) => `--set ${name}=${text.trim()}`).join(' ');
    let message = `${given ? `As with ${given}. ` : ''}The rest of the page keeps the model's own values.`;
    let failed = false;
    try {
      const values = Decimal.evaluate(model.terms, settings);
      controls.filter(({name}) => !settings.has(name)).forEach(({term, box}) => {
        box.value = Decimal.toNumber(values[term]);
      });
      model.measures.forEach((measure, i) => {
        const result = Measures.evaluate(measure, values);
        show(rows[i], Measures.cells(measure, result), result);
      });
    } catch (problem) {
      rows.forEach(row => show(row, ['', '', ''], {}));
      message = `No value: ${problem.message}.`;
      failed = true;
    }
    byId('settings').textContent = message;
    byId('settings').classList.toggle('problem', failed);
    byId('reset').hidden = settings.size === 0;
  }

  byId('reset').onclick = () => {
    settings.clear();
    controls.forEach(({slider}) => { slider.value = 0; });
    update();
  };
  update();
  byId('what-if').hidden = false;
})();
