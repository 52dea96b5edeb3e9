import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import { KeywiseError } from '../engine/api';
import { inert } from './messages';
import type { Reply, Request, WorkerApi } from './worker';

interface Pending {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** The engine, in a thread that starts on the first call. Calls run in the order in which they are made. */
export class EngineThread implements vscode.Disposable {
  private worker?: Worker;
  private readonly pending = new Map<number, Pending>();
  private calls = 0;

  call<Method extends keyof WorkerApi>(
    method: Method,
    ...args: Parameters<WorkerApi[Method]>
  ): Promise<ReturnType<WorkerApi[Method]>> {
    const request: Request = { id: this.calls++, method, args };
    return new Promise((resolve, reject) => {
      this.pending.set(request.id, { resolve, reject });
      (this.worker ??= this.start()).postMessage(request);
    });
  }

  /** Calls that are under way fail as cancelled. */
  dispose(): void {
    this.stop(new vscode.CancellationError());
  }

  private start(): Worker {
    const worker = new Worker(join(__dirname, 'worker.js'));
    worker.on('message', ({ id, value, failure }: Reply) => {
      const call = this.pending.get(id);
      this.pending.delete(id);
      if (!failure) return call?.resolve(value);
      const { code, reason, file, line, column } = failure;
      call?.reject(
        code
          ? new KeywiseError(code, reason, file === undefined ? undefined : { file, line, column })
          : new Error(reason),
      );
    });
    worker.on('error', (error: Error) => this.worker === worker && this.stop(error));
    return worker;
  }

  private stop(cause: Error): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const call of this.pending.values()) call.reject(cause);
    this.pending.clear();
  }
}

/** Runs a task with a thread of its own, under a progress notification that can cancel it. */
export function withEngine<T>(
  title: string,
  task: (engine: EngineThread, report: (message: string, share: number) => void) => Promise<T>,
): Thenable<T> {
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title, cancellable: true },
    async (progress, token) => {
      const engine = new EngineThread();
      token.onCancellationRequested(() => engine.dispose());
      try {
        return await task(engine, (message, share) => {
          if (token.isCancellationRequested) throw new vscode.CancellationError();
          progress.report({ message: inert(message), increment: 100 * share });
        });
      } finally {
        engine.dispose();
      }
    },
  );
}
