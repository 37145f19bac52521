const LONGEST_REPORT = 1024;
const REPORT = /^fault at (.+:\d+)\r*\n$/;

/** Passes a board's output on as it comes, and calls `onFault` straight after each line that reports one. */
export function watchForFaults(
  write: (text: string) => void,
  onFault: (place: string) => void,
): (text: string) => void {
  let line = "";
  return (text) => {
    for (const piece of text.split(/(?<=\n)/)) {
      write(piece);
      if (line.length < LONGEST_REPORT) line += piece;
      if (!piece.endsWith("\n")) continue;
      const place = REPORT.exec(line)?.[1];
      line = "";
      if (place) onFault(place);
    }
  };
}
