// Watches the files of a workspace, and follows its configuration when that names other folders. Blind to changes in
// dependencies, other than those in `vendor/`.
import type { Config } from "../notes/config.ts";
import { type ChangeListener, FileWatcher } from "./file-watcher.ts";
import type { Workspace } from "./workspace.ts";

export class WorkspaceWatcher {
  private current: { config: Config; watcher: FileWatcher } | null = null;

  /** The listener passes the paths on to `workspace.update` when it is ready for them. */
  constructor(
    private readonly workspace: Workspace,
    private readonly listener: ChangeListener,
    private readonly poll: boolean,
  ) {}

  /** Call this first, and after each update. Resolves once every later change will be seen. */
  async follow(): Promise<void> {
    const { workspace, current, poll } = this;
    const { config } = workspace;
    if (current?.config === config) return;
    const cares = (path: string, isFolder: boolean): boolean => workspace.cares(path, isFolder);
    const watcher = new FileWatcher({ roots: workspace.roots(), cares, out: config.out, poll }, this.listener);
    this.current = { config, watcher };
    await watcher.start();
    await current?.watcher.close();
  }

  async close(): Promise<void> {
    await this.current?.watcher.close();
  }
}
