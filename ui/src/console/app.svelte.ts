// Who is signed in, and what central last said about the chosen project.
import type { DeviceSummary, Overview, OwnProject, Session } from "../bindings/console";
import { address, redirect } from "./address.svelte";
import { api, Refused, useSession } from "./api";

interface Shown {
  id: string;
  overview: Overview;
  devices: DeviceSummary[];
}

class App {
  /** Undefined until central has said whether there is one. */
  session: Session | null | undefined = $state.raw();
  projects: OwnProject[] | undefined = $state.raw();
  chosen: string | null = $state(/[?&]project=(\w+)/.exec(location.search)?.[1] ?? null);
  shown: Shown | null = $state.raw(null);
  /** Why what is shown may be out of date. */
  trouble: string | null = $state(null);
  /** Counts what makes an answer on its way useless. */
  #turn = 0;
  #refreshed = Promise.resolve();

  #own = $derived(this.projects?.find(({ id }) => id === this.chosen));
  /** These only spare people buttons that would fail. Central does the enforcing. */
  mayEdit = $derived(this.#own !== undefined && this.#own.role !== "verifier");
  seesPersonalData = $derived(this.#own?.sees_personal_data ?? false);
  administersProject = $derived(this.#own?.role === "administrator");
  administersCentral = $derived(this.session?.role === "administrator");

  enter(session: Session): void {
    this.#turn += 1;
    useSession(session);
    this.session = session;
  }

  async signOut(): Promise<void> {
    try {
      await api.signOut();
      this.#forget();
    } catch (error) {
      this.report(error);
    }
  }

  async choose(project: string): Promise<void> {
    history.replaceState(null, "", `?project=${project}`);
    redirect(address.page);
    this.chosen = project;
    this.shown = null;
    this.#turn += 1;
    await this.refresh();
  }

  /** Asks what is new. The result is fetched again only when the project's records have changed. */
  refresh(): Promise<void> {
    // One after another, so that whoever waits for it then sees their own change.
    return (this.#refreshed = this.#refreshed.then(() => this.#refresh()));
  }

  async #refresh(): Promise<void> {
    if (this.session === null) return;
    const turn = this.#turn;
    try {
      const [session, projects] = await Promise.all([api.session(), api.projects()]);
      if (turn !== this.#turn) return;
      useSession(session);
      this.session = session;
      const project = projects.find(({ id }) => id === this.chosen) ?? projects[0];
      this.projects = projects;
      this.chosen = project?.id ?? null;
      const shown = project ? await this.#fetch(project) : null;
      if (turn !== this.#turn) return;
      this.shown = shown;
      this.trouble = null;
    } catch (error) {
      if (turn === this.#turn) this.report(error);
    }
  }

  /** Words a failure for the part of the page that met it. One that ends the session also leads to signing in. */
  explain(error: unknown): string {
    if (error instanceof Refused && error.code === "signed_out") this.#forget();
    return error instanceof Error ? error.message : String(error);
  }

  report(error: unknown): void {
    const message = this.explain(error);
    if (this.session !== null) this.trouble = message;
  }

  async #fetch({ id, revision }: OwnProject): Promise<Shown> {
    const known = this.shown?.id === id && this.shown.overview.revision >= revision ? this.shown.overview : null;
    const [overview, devices] = await Promise.all([known ?? api.overview(id, revision), api.devices(id)]);
    return { id, overview, devices };
  }

  #forget(): void {
    this.#turn += 1;
    this.session = this.shown = this.trouble = null;
    this.projects = undefined;
  }
}

export const app = new App();
