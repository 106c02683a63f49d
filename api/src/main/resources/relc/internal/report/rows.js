// Sorts the rows of a family. They come worst first, which is the order of every column of values.
for (const table of document.querySelectorAll('.rows table')) {
  const body = table.tBodies[0], rows = [...body.rows], headings = [...table.tHead.rows[0].cells];
  const names = new Intl.Collator('en', {numeric: true});
  headings.forEach((heading, column) => {
    const title = heading.textContent, text = row => row.cells[column].textContent;
    const button = Object.assign(document.createElement('button'), {textContent: title});
    heading.replaceChildren(button);
    button.onclick = () => {
      const reversed = heading.getAttribute('aria-sort') === 'ascending';
      const sorted = title === 'weight' ? [...rows].sort((a, b) => text(a) - text(b))
        : ['node', 'from', 'to'].includes(title) ? [...rows].sort((a, b) => names.compare(text(a), text(b)))
        : title.startsWith('downtime') || table.closest('.falling') ? [...rows].reverse()
        : [...rows];
      headings.forEach(other => other.removeAttribute('aria-sort'));
      heading.setAttribute('aria-sort', reversed ? 'descending' : 'ascending');
      body.replaceChildren(...(reversed ? sorted.reverse() : sorted));
    };
  });
}
