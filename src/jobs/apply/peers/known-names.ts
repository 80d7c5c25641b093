import { randomInt } from 'node:crypto';
import type { Named } from '../../../db/names.js';

const ways: Named['via'][] = ['id', 'externalId', 'alias'];

/** Where a record's parts lie, in bytes. The name's UTF-16 code units come last. */
const part = { id: 0, customerId: 8, hash: 16, length: 20, via: 24, name: 26 } as const;

/** So that no file can be made whose names all collide. */
const seed = randomInt(2 ** 31);

function hashOf(name: string): number {
  let hash = seed;
  for (let place = 0; place < name.length; place++) {
    hash = Math.imul(hash ^ name.charCodeAt(place), 0x85ebca6b);
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * A map from names to what they stand for, packed into two arrays. An import asks twice for each row, and a `Map` of
 * objects, strewn over the heap, spent a seventh of the process's time waiting for memory.
 */
export class KnownNames {
  size = 0;
  /** Where each record starts, by its hash, or 0. Never more than half full. */
  private slots = new Int32Array(16);
  private records = new DataView(new ArrayBuffer(0));
  private end = 1;

  private bears(start: number, name: string, hash: number): boolean {
    const { records } = this;
    if (records.getInt32(start + part.hash, true) !== hash) return false;
    if (records.getInt32(start + part.length, true) !== name.length) return false;
    for (let place = 0; place < name.length; place++)
      if (records.getUint16(start + part.name + 2 * place, true) !== name.charCodeAt(place)) return false;
    return true;
  }

  /** The slot that has the name, or is free for it. */
  private slotOf(name: string, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    while (slots[slot] !== 0 && !this.bears(slots[slot] as number, name, hash)) slot = (slot + 1) & mask;
    return slot;
  }

  get(name: string): Named | undefined {
    const start = this.slots[this.slotOf(name, hashOf(name))];
    if (!start) return undefined;
    const { records } = this;
    return {
      id: records.getFloat64(start + part.id, true),
      via: ways[records.getUint8(start + part.via)] as Named['via'],
      customerId: records.getFloat64(start + part.customerId, true) || null,
    };
  }

  set(name: string, { id, via, customerId }: Named): void {
    if (2 * this.size >= this.slots.length) this.doubleSlots();
    const hash = hashOf(name);
    const start = (this.slots[this.slotOf(name, hash)] ||= this.append(name, hash));
    this.records.setFloat64(start + part.id, id, true);
    this.records.setFloat64(start + part.customerId, customerId ?? 0, true);
    this.records.setUint8(start + part.via, ways.indexOf(via));
  }

  private append(name: string, hash: number): number {
    const start = this.end;
    this.end += part.name + 2 * name.length;
    if (this.end > this.records.byteLength) {
      const larger = new Uint8Array(2 * this.end);
      larger.set(new Uint8Array(this.records.buffer));
      this.records = new DataView(larger.buffer);
    }
    this.records.setInt32(start + part.hash, hash, true);
    this.records.setInt32(start + part.length, name.length, true);
    for (let place = 0; place < name.length; place++)
      this.records.setUint16(start + part.name + 2 * place, name.charCodeAt(place), true);
    this.size++;
    return start;
  }

  private doubleSlots(): void {
    const larger = new Int32Array(2 * this.slots.length);
    const mask = larger.length - 1;
    for (const start of this.slots) {
      if (start === 0) continue;
      let slot = this.records.getInt32(start + part.hash, true) & mask;
      while (larger[slot] !== 0) slot = (slot + 1) & mask;
      larger[slot] = start;
    }
    this.slots = larger;
  }
}
