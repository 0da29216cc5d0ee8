import { type Device, deviceHandle, failsRun, openDialogsOf } from '@stagesim/device';
import { type AnyDiagnostic, StagesimError, type TraceEvent } from '@stagesim/events';
import { createSimulation } from '@stagesim/harness';
import type { WrittenStep } from '@stagesim/shell';
import type { Recording } from '../flags/recording.ts';
import type { SessionPlan } from '../flags/session.ts';
import { Sources } from '../input/sources.ts';
import { ExitStatus, exitStatusOf } from '../output/exit-status.ts';
import { reportRefusal } from '../report/refusal.ts';
import { jsonReporter, type Reporter } from '../report/reporter.ts';
import { Timeline } from '../report/timeline.ts';

/** Failures that stop the simulation halfway through its work, so that later steps would mean nothing. */
const ENDS_THE_RUN = new Set(['UNSIMULATED_API', 'ENDLESS_TASK', 'ENDLESS_TASK_CHAIN', 'TRACE_FULL']);

/** A device that the command drives, with its events on their way to a reporter. */
export class Session {
  device!: Device;
  readonly #plan: SessionPlan;
  readonly #recording: Recording;
  readonly #sources = new Sources();
  readonly #reporter: Reporter;
  /** Those of paired devices too, and the faults of failed steps. */
  readonly #events: TraceEvent[] = [];
  #reported = 0;
  #status: number = ExitStatus.ok;
  #failedSteps = 0;

  constructor(plan: SessionPlan, recording: Recording) {
    this.#recording = recording;
    this.#plan = plan;
    this.#reporter = plan.json ? jsonReporter : new Timeline(this.#sources);
  }

  /** Installs the projects and takes the planned steps. Gives whether the run can go on. */
  async open(): Promise<boolean> {
    const onEvent = (event: TraceEvent): void => this.#queue(event);
    // Diagnostics count at the end, so that they do not make the steps fail.
    const options = { ...this.#plan.device, failOn: undefined, onEvent };
    this.device = deviceHandle(createSimulation(options, this.#recording.setup));
    for (const warning of this.#plan.warnings) this.#queue({ type: 'diagnostic', time: 0, ...warning });
    for (const path of this.#plan.projects) if (!(await this.#install(path))) return false;
    for (const step of this.#plan.steps) if (!(await this.take(step))) return false;
    return true;
  }

  /** Gives whether the run can go on, as it does after a crash or a refused start. */
  take({ text, at }: WrittenStep): Promise<boolean> {
    return this.#attempt(() => this.device.step(text), at);
  }

  runTimers(): Promise<boolean> {
    return this.#attempt(() => this.device.runTimers());
  }

  /** Gives the exit status. */
  async close(): Promise<number> {
    this.#flush();
    const openDialogs = openDialogsOf(this.device);
    await this.device.dispose();
    const events = this.#events;
    const { now } = this.device;
    const { failOn = 'error' } = this.#plan.device;
    const hasFault = events.some((event) => event.type === 'crash' || failsRun(event, failOn));
    const status = Math.max(this.#status, hasFault ? ExitStatus.fault : ExitStatus.ok);
    const hasFailed = status !== ExitStatus.ok;
    if (events.length > 0)
      this.#reporter.finish({ events, now, hasFailed, failedSteps: this.#failedSteps, openDialogs });
    await this.#recording.finish(events);
    return status;
  }

  async #install(path: string): Promise<boolean> {
    this.#sources.beginInstall(path);
    try {
      const { bundleName } = await this.device.install(path, this.#plan.install);
      this.#flush();
      this.#sources.endInstall(bundleName);
      return true;
    } catch (error) {
      if (!(error instanceof StagesimError)) throw error;
      this.#flush();
      this.#fail(error);
      reportRefusal(error.diagnostics, { json: this.#plan.json, sources: this.#sources });
      return false;
    }
  }

  async #attempt(action: () => Promise<unknown>, at?: WrittenStep['at']): Promise<boolean> {
    const start = this.#events.length;
    try {
      await action();
      return true;
    } catch (error) {
      if (!(error instanceof StagesimError)) throw error;
      this.#fail(error);
      for (const fault of error.diagnostics) this.#queueFault(fault, start, at);
      return error.kind === 'run' && !ENDS_THE_RUN.has(error.code);
    } finally {
      this.#flush();
    }
  }

  #fail(error: StagesimError): void {
    this.#failedSteps += 1;
    this.#status = Math.max(this.#status, exitStatusOf(error));
  }

  #queueFault(fault: AnyDiagnostic, stepStart: number, at: WrittenStep['at']): void {
    const isReported = this.#events
      .slice(stepStart)
      .some(
        (event) =>
          event.type === 'diagnostic' && event.code === fault.code && event.message === fault.message,
      );
    if (!isReported)
      this.#queue({ type: 'diagnostic', time: this.device.now, ...fault, ...(!fault.file && at) });
  }

  // Events arrive inside the app's tasks, where a slow reader would count as a frozen app
  // and the watchdog could cut a write short. So they are written from outside.
  #queue(event: TraceEvent): void {
    if (this.#events.push(event) === this.#reported + 1) setImmediate(() => this.#flush());
  }

  #flush(): void {
    const events = this.#events.slice(this.#reported);
    this.#reported = this.#events.length;
    for (const event of events) this.#reporter.report(event);
  }
}

/** Carries out the plan, then `proceed` unless the run has ended. Gives the exit status. */
export async function withSession(
  plan: SessionPlan,
  recording: Recording,
  proceed: (session: Session) => Promise<unknown>,
): Promise<number> {
  const session = new Session(plan, recording);
  if (await session.open()) await proceed(session);
  return session.close();
}
