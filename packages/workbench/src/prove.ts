import {
  type Checked,
  type Exhibit,
  type Layout,
  type Notation,
  type Outcome,
  type Presentation,
  type Proof,
  type ProofSystem,
  Refusal,
  type Search,
  type Statement,
} from "@coeval/core";
import { type Bench, meterOf, PluginFailure } from "./bench.js";
import { type Decision, decide, runWithProvers } from "./decide.js";
import { describeOutcome, describeStatement, grouped } from "./describe.js";
import { guarded } from "./guard.js";

/** A proof that its system's checker has accepted. */
export interface Proved<P> {
  readonly found: true;
  readonly proof: Proof;
  readonly statement: Statement<P>;
  /** Why the systems that were tried first gave none. */
  readonly notes: readonly string[];
}

export type Unproved = Extract<Search<never>, { found: false }>;

export interface ProveOptions {
  /** The proof system to use. If it proves verdicts and finds nothing, the others that do are tried. */
  readonly system?: string;
  /** The renderer that is to write the proof, which may accept only some systems. */
  readonly format?: string;
  /** Is told of each plugin that failed while the verdict was sought, though another part gave one. */
  readonly onFailure?: (message: string) => void;
}

/** The steps that a system gets unless it is asked for by name. A later system may do with less room. */
const UNASKED_FUEL = 200_000;
const TERM_WIDTH = 160;

function candidates<P>({ registry }: Bench<P>, { system, format }: ProveOptions): readonly ProofSystem<P>[] {
  const named = system === undefined ? undefined : registry.get("proofSystems", system);
  const accepted = format === undefined ? undefined : registry.get("renderers", format).systems;
  const forVerdicts = registry
    .all("proofSystems")
    .filter((each) => each.subject === "verdict" && each !== named);
  const all = named?.subject === "property" ? [named] : [...(named ? [named] : []), ...forVerdicts];
  const usable = accepted?.flatMap((name) => all.filter((each) => each.name === name)) ?? all;
  if (usable.length === 0)
    throw new Refusal(
      `no proof${system ? ` by ${system}` : ""} can be written${format ? ` as ${format}` : ""}`,
    );
  return usable;
}

/** A limit makes the answer `unknown`, since the proof may yet be valid. */
export const checkProof = <P>(
  bench: Bench<P>,
  system: ProofSystem<P>,
  data: unknown,
): Checked<P> | Unproved =>
  guarded(
    `proof system "${system.name}"`,
    () => system.check(data, meterOf(bench)),
    (limit): Unproved => ({
      found: false,
      answer: "unknown",
      why: `the proof could not be checked within the ${limit} limit`,
    }),
  );

function attemptWith<P>(
  bench: Bench<P>,
  system: ProofSystem<P>,
  term: P,
  asked: boolean,
  outcome: () => Outcome<P>,
): Proved<P> | Unproved {
  const part = `proof system "${system.name}"`;
  const search = guarded(
    part,
    () => system.find(term, meterOf(bench, asked ? {} : { fuel: UNASKED_FUEL }), outcome),
    (limit): Unproved => ({ found: false, answer: "unknown", why: `the ${limit} limit was reached` }),
  );
  if (!search.found) return search;
  const checked = checkProof(bench, system, search.data);
  if ("found" in checked) return checked;
  if (!checked.valid)
    throw new PluginFailure(`${part} found a proof that its checker rejects: ${checked.cause}`);
  const { statement } = checked;
  if (statement.claim !== "other" && !bench.language.equal(statement.program, term))
    throw new PluginFailure(`${part} proved something of another term`);
  return { found: true, proof: { system: system.name, data: search.data }, statement, notes: [] };
}

type Miss = Unproved & { readonly system: string; readonly asked: boolean };

/**
 * Why a known verdict has no proof. A system's `no` says only that this verdict is not its business, so the reasons
 * that matter are those of the systems that tried.
 */
function whyUnproved(misses: readonly Miss[]): string {
  const tried = misses.filter(({ answer, asked }) => answer === "unknown" || asked);
  const systemsByReason = new Map<string, string[]>();
  for (const { why, system } of tried.length > 0 ? tried : misses)
    systemsByReason.set(why, [...(systemsByReason.get(why) ?? []), system]);
  return [...systemsByReason].map(([why, systems]) => `by ${systems.join(" or ")}, ${why}`).join("; ");
}

/** The semantics of a language from rules may disagree, so the verdict to prove is that of the one that is named. */
function decideFor<P>(bench: Bench<P>, term: P, system: string | undefined): Decision<P> {
  const named = bench.registry.all("semantics").find(({ name }) => name === system);
  return named && bench.language.step === "goal" ? runWithProvers(bench, named, term) : decide(bench, term);
}

/** For the same reason, another semantics' proof stands in only if it says the same. */
function asStandIn<P>({ language }: Bench<P>, proved: Proved<P>, outcome: Outcome<P>): Proved<P> | Unproved {
  const { statement } = proved;
  const agrees =
    statement.claim === "value" && outcome.verdict === "value"
      ? language.equal(statement.value, outcome.value)
      : statement.claim === outcome.verdict;
  return agrees || language.step !== "goal"
    ? proved
    : { found: false, answer: "unknown", why: "the program has another outcome" };
}

/** Finds a proof of a term's verdict, or of what the named system proves, and checks it. */
export function prove<P>(bench: Bench<P>, term: P, options: ProveOptions = {}): Proved<P> | Unproved {
  const systems = candidates(bench, options);
  let known: Outcome<P> | undefined;
  const outcome = (): Outcome<P> => {
    if (known) return known;
    const decision = decideFor(bench, term, options.system);
    for (const failure of decision.failures) options.onFailure?.(failure);
    known = decision.outcome;
    return known;
  };
  // The run comes first, so that it is not charged to a system's search.
  if (systems[0]?.subject === "verdict" && outcome().verdict === "unknown") {
    return {
      found: false,
      answer: "unknown",
      why: `the verdict is unknown: ${describeOutcome(outcome(), () => "")}`,
    };
  }
  const notes: string[] = [];
  const misses: Miss[] = [];
  for (const system of systems) {
    const asked = system.name === options.system;
    const attempt = attemptWith(bench, system, term, asked, outcome);
    const result = attempt.found && !asked ? asStandIn(bench, attempt, outcome()) : attempt;
    if (result.found) return { ...result, notes };
    if (system.subject === "property") return result;
    const isRationed = !asked && bench.budget.fuel > UNASKED_FUEL && result.why.endsWith("fuel limit");
    const ration = isRationed ? ` of ${grouped(UNASKED_FUEL)} steps, which is lifted if you name it` : "";
    misses.push({ ...result, why: result.why + ration, system: system.name, asked });
    const tooLarge = !asked && system === systems[0] && known?.verdict !== "diverges";
    if (asked) notes.push(`There is no proof by ${system.name}: ${result.why}.`);
    else if (tooLarge)
      notes.push(
        `The ${system.name} derivation is large, and is elided. Ask for ${system.name} by name to have it built.`,
      );
  }
  return { found: false, answer: "unknown", why: whyUnproved(misses) };
}

export interface RenderOptions<P> extends Layout {
  /** Names to print for the terms that they stand for. */
  readonly definitions?: ReadonlyMap<string, P>;
  readonly presentation?: Presentation<P>;
}

/** A proof as a reader sees it, for a display of one's own. */
export function exhibit<P>(
  { language, registry }: Bench<P>,
  { proof, statement, notes }: Proved<P>,
  definitions: ReadonlyMap<string, P> = new Map(),
  presentation?: Presentation<P>,
): Exhibit<P> {
  const own = presentation?.notation ?? language.notation?.(definitions);
  const notation: Notation<P> = (term, maxLength = TERM_WIDTH) =>
    own ? own(term, maxLength) : language.print(term, { maxLength }).text;
  const title = describeStatement(statement, notation);
  const drawn = registry.get("proofSystems", proof.system).draw(proof.data, notation);
  const drawing = presentation?.redraw(drawn, proof) ?? drawn;
  return {
    proof,
    statement,
    title,
    drawing: { ...drawing, explanation: [...drawing.explanation, ...notes] },
    definitions,
  };
}

/** Writes a proof with the renderer of this name. */
export function render<P>(
  bench: Bench<P>,
  proved: Proved<P>,
  format: string,
  { definitions, presentation, ...layout }: RenderOptions<P> = {},
): string {
  const renderer = bench.registry.get("renderers", format);
  const refuse = (): never => {
    throw new Refusal(`the proof is too large to write as ${format}`);
  };
  return guarded(
    `renderer "${format}"`,
    () => renderer.render(exhibit(bench, proved, definitions, presentation), layout),
    refuse,
  );
}
