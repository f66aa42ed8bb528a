// Lays out each page of the document in each medium, and prints one line for each fault.
const MEDIA = {screen: 1100, phone: 390, paper: 688}; // A4 less the margins is 688 pixels wide.

function faults(page, medium) {
  const found = [];
  const all = selector => [...page.querySelectorAll(selector)];
  const width = page.documentElement.clientWidth;
  if (page.documentElement.scrollWidth > width) found.push('the page is wider than the window');
  if (page.defaultView.ran) found.push('a script ran');
  if (page.defaultView.performance.getEntriesByType('resource').length) found.push('something was fetched');
  if (medium !== 'phone' && all('.table').some(table => table.scrollWidth > table.clientWidth + 1)) {
    found.push('a table is cut off');
  }
  for (const link of all('a')) {
    if (!page.getElementById(link.getAttribute('href').slice(1))) found.push('a link leads nowhere');
  }
  for (const plot of all('svg[role=img]')) {
    const frame = plot.getBoundingClientRect();
    if (frame.width < 100 || frame.height < 8) found.push('a plot has no room');
    for (const shape of plot.querySelectorAll(':not(title)')) {
      const box = shape.getBoundingClientRect();
      if (box.left < frame.left - 8 || box.right > frame.right + 8 ||
          box.top < frame.top - 8 || box.bottom > frame.bottom + 8) {
        found.push(`a ${shape.tagName} sticks out of its plot ${shape.textContent}`.trim());
      }
    }
    const texts = [...plot.querySelectorAll('text')].map(text => [text, text.getBoundingClientRect()]);
    texts.forEach(([text, a], i) => texts.slice(0, i).forEach(([other, b]) => {
      if (a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom) {
        found.push(`${other.textContent} overlaps ${text.textContent}`);
      }
    }));
  }
  return new Set(found);
}

for (const source of document.querySelectorAll('textarea')) {
  for (const [medium, width] of Object.entries(MEDIA)) {
    const frame = document.createElement('iframe');
    frame.style = `width: ${width}px; height: 800px; border: 0`;
    frame.srcdoc = medium === 'paper'
      ? source.value.replace('@media print', '@media all').replace('@media screen', '@media print')
      : source.value;
    frame.onload = () => {
      for (const line of [...faults(frame.contentDocument, medium), 'inspected']) {
        document.querySelector('pre').append(`${source.name} on ${medium}: ${line}\n`);
      }
    };
    document.body.append(frame);
  }
}
