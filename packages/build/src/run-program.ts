import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export interface RunOptions {
  readonly cwd?: string;
  /** Added to this process's environment. */
  readonly env?: NodeJS.ProcessEnv;
  readonly input?: string;
  /** Leaves the program's input open, so that it can tell when this process has gone. */
  readonly tethered?: boolean;
  /** Gives the program the terminal, so nothing is captured. */
  readonly interactive?: boolean;
}

export interface RunResult {
  readonly ok: boolean;
  readonly stdout: string;
  /** Both streams, in the order that they came. */
  readonly output: string;
}

/** Runs a program with no shell. One that cannot start is a failure like any other. */
export function runProgram(program: string, args: readonly string[], options: RunOptions = {}): Promise<RunResult> {
  return new Promise((resolve) => {
    const child = spawn(program, args, {
      cwd: options.cwd,
      env: { ...process.env, ...options.env },
      stdio: options.interactive ? "inherit" : "pipe",
      windowsHide: !options.interactive,
    });
    let stdout = "";
    let output = "";
    child.stdout?.setEncoding("utf8").on("data", (text: string) => {
      stdout += text;
      output += text;
    });
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      output += text;
    });
    child.stdin?.on("error", () => {});
    if (!options.tethered) child.stdin?.end(options.input);
    child.on("error", (error) => resolve({ ok: false, stdout, output: error.message }));
    child.on("close", (status) => resolve({ ok: status === 0, stdout, output }));
  });
}

export function executable(name: string): string {
  return process.platform === "win32" ? `${name}.exe` : name;
}

export function findOnPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, executable(name))).find(existsSync);
}

export function lastLines(output: string, count = 12): string {
  return output.trimEnd().split(/\r?\n/).slice(-count).join("\n");
}
