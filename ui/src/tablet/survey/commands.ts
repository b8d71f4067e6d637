import type * as Rust from "../../bindings/tablet";
import { app } from "../app.svelte";
import { inTurn } from "../commands";

/** The shell's commands for a survey team. Each rejects with a `Refusal`. */
export const commands = {
  lockState: () => inTurn<Rust.Lock>("lock_state"),
  setPasscode: (passcode: string) => inTurn<null>("set_passcode", { passcode }),
  unlock: (passcode: string) => inTurn<null>("unlock", { passcode }),
  lock: () => inTurn<null>("lock"),
  changePasscode: (present: string, passcode: string) => inTurn<null>("change_passcode", { present, passcode }),
  recover: (code: string, passcode: string) => inTurn<null>("recover", { code, passcode }),

  survey: () => inTurn<Rust.Survey>("survey", { language: app.language }),
  interviews: () => inTurn<Rust.InterviewLabel[]>("interviews"),
  household: (entry: Rust.InterviewEntry) => inTurn<Rust.Household>("household", { entry }),
  begin: (entry: Rust.InterviewEntry) => inTurn<string>("begin_interview", { entry }),
  step: (response: string, step: Rust.InterviewStep) =>
    inTurn<Rust.InterviewPage>("interview", { response, step, language: app.language }),
  photograph: (response: string, address: string, picture: string) =>
    inTurn<Rust.InterviewPage>("photograph_in_interview", { response, address, picture, language: app.language }),
  photo: (name: string) => inTurn<string | null>("interview_photo", { name }),
  finish: (response: string) => inTurn<null>("finish_interview", { response }),
  discard: (response: string) => inTurn<null>("discard_interview", { response }),
};
