/** The draft, its undo, and the drafts that it has replaced. The drafts are saved as they change. */
import { computed, shallowRef, watch } from 'vue'
import { carryConsent } from '../common/consent'
import { router } from '../common/router'
import { changeSettings, settings } from '../common/settings'
import { plain } from '../common/workbench'
import { codeOf } from './command'
import { blankDraft, draftOf, modelOf, without, type Draft, type Fields } from './draft-shape'

const MOST_EARLIER = 10
const MOST_UNDONE = 200

interface Drafts {
  current: Draft
  /** The latest first. */
  earlier: Draft[]
}

/** A database may hold a bare experiment in place of the drafts. */
function stored(): Drafts {
  const json = settings.draft && JSON.parse(settings.draft)
  if (json?.current) return json
  return { current: json ? { ...draftOf(json), edited: true } : blankDraft(), earlier: [] }
}

const state = shallowRef({ now: stored(), past: [] as Drafts[], future: [] as Drafts[] })
/** The box that the last edit was typed in. A run of typing in one box is one step to undo. */
let typedIn: Element | null = null

export const draft = computed(() => state.value.now.current)
export const earlierDrafts = computed(() => state.value.now.earlier)
/** Goes up as one draft replaces another, so that the form starts afresh. */
export const draftsOpened = shallowRef(0)
export const canUndo = computed(() => state.value.past.length > 0)
export const canRedo = computed(() => state.value.future.length > 0)

function step(next: Drafts, box: Element | null = null): void {
  const { now, past } = state.value
  state.value = { now: next, past: box && box === typedIn ? past : [...past, now].slice(-MOST_UNDONE), future: [] }
  typedIn = box
}

export function undo(): void {
  const { now, past, future } = state.value
  if (past.length > 0) state.value = { now: past.at(-1)!, past: past.slice(0, -1), future: [now, ...future] }
  typedIn = null
}

export function redo(): void {
  const { now, past, future } = state.value
  if (future.length > 0) state.value = { now: future[0], past: [...past, now], future: future.slice(1) }
  typedIn = null
}

export const TEXT_BOXES = 'input:not([type]), textarea, [contenteditable]'

/** What follows of itself from the user's last edit is no step of its own. */
export function edit(changes: Partial<Draft>, { isStep = true } = {}): void {
  const now = { ...state.value.now, current: { ...draft.value, ...changes, edited: true } }
  if (isStep) step(now, document.activeElement?.closest(TEXT_BOXES))
  else state.value = { ...state.value, now }
}

/** An edit by the form, where any code is changed by the user's own hand. */
export function editDesign(design: Fields): void {
  const before = draft.value.design
  if (modelOf(before).type === modelOf(design).type) carryConsent(codeOf(before), codeOf(design))
  edit({ design: without(design, []) })
}

/** Puts another draft on the screen. The one that was there is kept, if the user has worked on it. */
export function replaceDraft(current: Draft): void {
  const kept = [draft.value, ...earlierDrafts.value].filter((other) => other.edited && other !== current)
  draftsOpened.value++
  step({ current, earlier: kept.slice(0, MOST_EARLIER) })
}

export function openDraft(current: Draft): void {
  replaceDraft(plain(current))
  void router.push('/design')
}

export const editExperiment = (experiment: unknown): void => openDraft(draftOf(experiment as Fields))

/** Why the drafts could not be saved; empty if they were. */
export const savingProblem = shallowRef('')
let saving = Promise.resolve()
watch(
  () => state.value.now,
  (now) => {
    saving = saving.then(async () => {
      if (now !== state.value.now) return
      savingProblem.value = await changeSettings({ draft: JSON.stringify(now) }).then(
        () => '',
        (error: Error) => `The draft is not saved: ${error.message}`,
      )
    })
  },
)
