// Looks at each report in its frame, and replaces the page with the faults that it finds.
function faultsOf(page) {
  const faults = [];
  const all = (selector, within = page) => [...within.querySelectorAll(selector)];
  const box = element => element.getBoundingClientRect();
  if (all('script, img, link, iframe, [src], [href], [onerror]').length) faults.push('markup that loads or runs');
  if (page.documentElement.scrollWidth > page.documentElement.clientWidth) faults.push('wider than the window');
  if (all('td.plot circle').length < 4) faults.push('no plots');
  for (const mark of all('td.plot circle')) {
    const cell = box(mark.closest('td'));
    const dot = box(mark);
    const inside = dot.left >= cell.left && dot.right <= cell.right && dot.top >= cell.top && dot.bottom <= cell.bottom;
    if (!inside || dot.width < 4) faults.push('a mark outside its cell');
  }
  for (const axis of all('th.plot svg')) {
    const labels = all('text', axis);
    const row = axis.closest('table').tBodies[0].rows[0];
    const grid = all('line.grid', row.cells[axis.closest('th').cellIndex]);
    labels.forEach((label, i) => {
      if (i > 0 && box(label).left < box(labels[i - 1]).right) faults.push('overlap at ' + label.textContent);
      if (Math.abs((box(label).left + box(label).right) / 2 - box(grid[i]).left) > 1.5) faults.push('a label off its line');
    });
  }
  return faults;
}

addEventListener('load', () => {
  const pages = [...document.querySelectorAll('iframe')].map(frame => frame.contentDocument);
  const faults = pages.flatMap((page, i) => [...new Set(faultsOf(page))].map(fault => `page ${i}: ${fault}`));
  document.body.textContent = `${pages.length} pages; faults: ${faults.join(', ') || 'none'}`;
});
