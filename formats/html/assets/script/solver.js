// A small SAT solver: watched literals, clause learning, and decisions from a move-to-front queue.
// Literals are slots: 2 × atom, plus 1 if negated.

class Solver {
  /** @param {number} atoms numbered from 1 @param {number[][]} clauses */
  constructor(atoms, clauses) {
    this.holds = new Uint8Array(2 * atoms + 2);
    this.level = new Int32Array(atoms + 1);
    /** @type {(number[] | null)[]} */
    this.cause = new Array(atoms + 1).fill(null);
    /** The slot to try first, by atom. */
    this.phase = Int32Array.from(this.level, (_, atom) => 2 * atom + 1);
    /** @type {number[][][]} */
    this.watches = Array.from(this.holds, () => []);
    /** @type {number[]} */
    this.trail = [];
    /** Where on the trail each level above 0 starts. @type {number[]} */
    this.starts = [];
    /** The assumptions of the last call, whose levels the next may keep. @type {number[]} */
    this.assumed = [];
    this.propagated = 0;

    // The queue is a ring through atom 0. No open atom stands before the cursor.
    this.next = Int32Array.from(this.level, (_, atom) => (atom + 1) % (atoms + 1));
    this.previous = Int32Array.from(this.level, (_, atom) => (atom + atoms) % (atoms + 1));
    this.stamp = Float64Array.from(this.level, (_, atom) => (atom ? -atom : -Infinity));
    this.clock = 0;
    this.cursor = this.next[0];

    this.void = false;
    for (const clause of clauses) {
      if (clause.length > 1) this.watch(clause);
      else if (clause.length === 0 || this.holds[clause[0] ^ 1]) this.void = true;
      else if (!this.holds[clause[0]]) this.assign(clause[0], null);
    }
    this.void ||= this.propagate() !== null;
  }

  /** @param {number[]} clause */
  watch(clause) {
    this.watches[clause[0]].push(clause);
    this.watches[clause[1]].push(clause);
  }

  /** @param {number} slot @param {number[] | null} cause */
  assign(slot, cause) {
    this.holds[slot] = 1;
    this.level[slot >> 1] = this.starts.length;
    this.cause[slot >> 1] = cause;
    this.trail.push(slot);
  }

  /** @returns {number[] | null} a clause that has become false */
  propagate() {
    const { holds, trail, watches } = this;
    while (this.propagated < trail.length) {
      const lost = trail[this.propagated++] ^ 1;
      const watching = watches[lost];
      for (let i = watching.length - 1; i >= 0; i--) {
        const clause = watching[i];
        const other = clause[0] ^ clause[1] ^ lost;
        if (holds[other]) continue;
        let j = 2;
        while (j < clause.length && holds[clause[j] ^ 1]) j++;
        if (j < clause.length) {
          clause[0] = other;
          clause[1] = clause[j];
          clause[j] = lost;
          watches[clause[1]].push(clause);
          watching[i] = watching[watching.length - 1];
          watching.pop();
        } else if (holds[other ^ 1]) {
          return clause;
        } else {
          this.assign(other, clause);
        }
      }
    }
    return null;
  }

  /** @param {number} level */
  backtrack(level) {
    if (level >= this.starts.length) return;
    for (const slot of this.trail.splice(this.starts[level])) {
      this.holds[slot] = 0;
      this.phase[slot >> 1] = slot;
      if (this.stamp[slot >> 1] > this.stamp[this.cursor]) this.cursor = slot >> 1;
    }
    this.starts.length = level;
    this.propagated = this.trail.length;
  }

  /** @param {number} atom */
  moveToFront(atom) {
    const { next, previous } = this;
    next[previous[atom]] = next[atom];
    previous[next[atom]] = previous[atom];
    next[atom] = next[0];
    previous[atom] = 0;
    previous[next[0]] = atom;
    next[0] = atom;
    this.stamp[atom] = ++this.clock;
    this.cursor = atom;
  }

  /** Adds the clause at the first unique implication point, and goes back to where it applies. @param {number[]} conflict */
  learn(conflict) {
    const learnt = [0];
    /** @type {Set<number>} */
    const seen = new Set();
    let at = this.trail.length;
    for (let clause = conflict, open = 0; ; clause = /** @type {number[]} */ (this.cause[this.trail[at] >> 1])) {
      for (const slot of clause) {
        if (seen.has(slot >> 1) || this.level[slot >> 1] === 0) continue;
        seen.add(slot >> 1);
        if (this.level[slot >> 1] === this.starts.length) open++;
        else learnt.push(slot);
      }
      while (!seen.has(this.trail[--at] >> 1));
      if (--open === 0) break;
    }
    learnt[0] = this.trail[at] ^ 1;
    learnt.sort((a, b) => this.level[b >> 1] - this.level[a >> 1]);
    for (const atom of [...seen].sort((a, b) => this.stamp[a] - this.stamp[b])) this.moveToFront(atom);
    this.backtrack(learnt.length > 1 ? this.level[learnt[1] >> 1] : 0);
    if (learnt.length > 1) this.watch(learnt);
    this.assign(learnt[0], learnt);
  }

  /** Has the next search try these slots first. @param {number[]} slots */
  prefer(slots) {
    this.backtrack(this.assumed.length);
    for (const slot of slots) {
      this.phase[slot >> 1] = slot;
      this.moveToFront(slot >> 1);
    }
  }

  /**
   * @param {number[]} assumed @param {number} deadline @param {boolean} [search] if false, stop once the assumptions are propagated
   * @returns {Uint8Array | false | undefined} what holds, by slot; false if there is no solution; undefined if time ran out
   */
  solve(assumed, deadline, search = true) {
    let shared = 0;
    while (shared < assumed.length && assumed[shared] === this.assumed[shared]) shared++;
    this.backtrack(shared);
    this.assumed = assumed;
    for (let conflicts = 0; !this.void; ) {
      const conflict = this.propagate();
      if (conflict) {
        if (this.starts.length === 0) break;
        this.learn(conflict);
        if (++conflicts % 128 === 0) this.backtrack(assumed.length);
        if (conflicts % 16 === 0 && performance.now() > deadline) return this.giveUp();
        continue;
      }
      let slot = assumed[this.starts.length];
      if (slot === undefined) {
        while (search && this.cursor && this.holds[2 * this.cursor] | this.holds[2 * this.cursor + 1]) this.cursor = this.next[this.cursor];
        if (!search || !this.cursor) return this.holds.slice();
        slot = this.phase[this.cursor];
      }
      if (this.holds[slot ^ 1]) return false;
      this.starts.push(this.trail.length);
      if (!this.holds[slot]) this.assign(slot, null);
    }
    this.void = true;
    return false;
  }

  /** Leaves no level half propagated for the next call to keep. */
  giveUp() {
    this.backtrack(0);
    return undefined;
  }

  /** What follows from the assumptions by propagation, or false if they clash. @param {number[]} assumed */
  implied(assumed) {
    return this.solve(assumed, Infinity, false);
  }
}
