// A click on a heading sorts the rows of a family.
for (const table of document.querySelectorAll('.rows table')) {
  const body = table.tBodies[0], rows = [...body.rows], headings = [...table.tHead.rows[0].cells];
  const names = new Intl.Collator('en', {numeric: true});
  const SECONDS = {minutes: 60, hours: 3600, days: 86400};
  const amount = text => {
    const [, number, unit] = text.replaceAll(',', '').match(/(-?\d[\d.e+-]*) ?(\w*)/) ?? [];
    return number === undefined ? Number.MAX_VALUE : number * (SECONDS[unit] ?? 1);
  };
  headings.forEach((heading, column) => {
    const text = row => row.cells[column].textContent;
    const button = Object.assign(document.createElement('button'), {textContent: heading.textContent});
    heading.replaceChildren(button);
    button.onclick = () => {
      const reversed = heading.getAttribute('aria-sort') === 'ascending';
      const sorted = [...rows].sort((a, b) => column === 0 ? names.compare(text(a), text(b)) : amount(text(a)) - amount(text(b)));
      headings.forEach(other => other.removeAttribute('aria-sort'));
      heading.setAttribute('aria-sort', reversed ? 'descending' : 'ascending');
      body.replaceChildren(...(reversed ? sorted.reverse() : sorted));
    };
  });
}
