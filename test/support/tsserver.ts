import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

interface Mark {
  readonly start: { readonly line: number; readonly offset: number };
  readonly end: { readonly line: number; readonly offset: number };
  readonly text: string;
  readonly code: number;
  readonly category: string;
  readonly source?: string;
}

export interface Editor {
  /** Opens a file, or replaces the text of one that is open, without saving it. */
  type(path: string, text: string): Promise<void>;
  marks(path: string): Promise<Mark[]>;
  /** As an editor does, asks again only when the server says that something has changed. */
  marksWhen(path: string, isSettled: (marks: Mark[]) => boolean): Promise<Mark[]>;
  /** The documentation under the signature. */
  hover(path: string, line: number, offset: number): Promise<string>;
}

/** Starts the TypeScript server that `installedIn` has, for the project at `root`, until the current test ends. */
export function startEditor(root: string, installedIn: string, flags: string[] = []): Editor {
  const tsserver = createRequire(join(installedIn, "package.json")).resolve("typescript/lib/tsserver.js");
  const server = spawn(process.execPath, [tsserver, "--disableAutomaticTypingAcquisition", ...flags], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => void server.kill());

  const replies = new Map<number, (reply: { success: boolean; message: string; body: never }) => void>();
  let onUpdate = (): void => {};
  createInterface({ input: server.stdout }).on("line", (line) => {
    if (!line.startsWith("{")) return;
    const message = JSON.parse(line);
    if (message.type === "response") replies.get(message.request_seq)?.(message);
    if (message.event === "projectsUpdatedInBackground") onUpdate();
  });
  const request = <Body>(command: string, args: object): Promise<Body> =>
    new Promise((resolve, reject) => {
      const seq = replies.size + 1;
      replies.set(seq, ({ success, message, body }) => (success ? resolve(body) : reject(new Error(message))));
      server.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    });

  const marks = (path: string): Promise<Mark[]> => request("semanticDiagnosticsSync", { file: join(root, path) });
  return {
    marks,
    type: (path, fileContent) => request("updateOpen", { openFiles: [{ file: join(root, path), fileContent }] }),
    async marksWhen(path, isSettled) {
      while (true) {
        const updated = new Promise<void>((resolve) => {
          onUpdate = resolve;
        });
        const found = await marks(path);
        if (isSettled(found)) return found;
        await updated;
      }
    },
    hover: async (path, line, offset) =>
      (await request<{ documentation: string }>("quickinfo", { file: join(root, path), line, offset })).documentation,
  };
}
