// A snapshot is a list of headings, each with indented lines below it. A later one may add headings and lines, and
// may add to a line: one more choice, one more field.

function sections(text) {
  return text.split(/\n(?! )/).map((section) => section.split('\n'));
}

/** The name of a heading or a line is what stands before its type, its schema or its arguments. */
function nameOf(line) {
  return line.split(/:(?= )| [={<]/)[0];
}

function tokens(line) {
  return line.match(/"minimum":\d+|"[^"]*"|[\w-]+|\S/g) ?? [];
}

function covers(now, before) {
  const [lowest, lowestBefore] = [now, before].map((token) => /^"minimum":(\d+)/.exec(token)?.[1]);
  return now === before || Number(lowest) <= Number(lowestBefore);
}

function isKeptIn(line, later) {
  const rest = tokens(later);
  return tokens(line).every((token) => {
    const at = rest.findIndex((each) => covers(each, token));
    return at >= 0 && rest.splice(0, at + 1);
  });
}

/** The lines of a released snapshot that a later one does not keep. */
export function breaks(released, later) {
  const laterSections = sections(later);
  return sections(released).flatMap((lines) => {
    const kept = laterSections.find(([heading]) => nameOf(heading) === nameOf(lines[0])) ?? [];
    return lines
      .filter((line) => !kept.some((each) => nameOf(each) === nameOf(line) && isKeptIn(line, each)))
      .map((line) => `${nameOf(lines[0])}: ${line.trim()}`);
  });
}
