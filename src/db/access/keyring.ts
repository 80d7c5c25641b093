import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';
import { PaybatchError } from '../../domain/errors.js';
import type { Database } from '../database.js';

const [keyIdBytes, nonceBytes, tagBytes] = [2, 12, 16];

function encrypt(key: Buffer, keyId: number, plain: Buffer): Buffer {
  const head = randomBytes(keyIdBytes + nonceBytes);
  head.writeUInt16BE(keyId);
  const cipher = createCipheriv('aes-256-gcm', key, head.subarray(keyIdBytes));
  return Buffer.concat([head, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

function decrypt(key: Buffer | undefined, sealed: Buffer): Buffer | undefined {
  if (!key) return undefined;
  try {
    const decipher = createDecipheriv(
      'aes-256-gcm',
      key,
      sealed.subarray(keyIdBytes, keyIdBytes + nonceBytes),
      {
        authTagLength: tagBytes,
      },
    );
    const plain = decipher
      .setAuthTag(sealed.subarray(-tagBytes))
      .update(sealed.subarray(keyIdBytes + nonceBytes, -tagBytes));
    decipher.final();
    return plain;
  } catch {
    return undefined;
  }
}

/** Encrypts under the newest data key, and writes that key's id in front. */
export class Keyring {
  private readonly newestId: number;
  private readonly hashKey: Buffer;

  constructor(private readonly dataKeys: Map<number, Buffer>) {
    this.newestId = Math.max(...dataKeys.keys());
    // Always from the first data key: stored hashes are looked up, so a newer key must not change them.
    this.hashKey = Buffer.from(hkdfSync('sha256', dataKeys.get(1) as Buffer, '', 'paybatch hash', 32));
  }

  seal(plain: Buffer): Buffer {
    return encrypt(this.dataKeys.get(this.newestId) as Buffer, this.newestId, plain);
  }

  open(sealed: Buffer): Buffer {
    const plain = sealed.length > keyIdBytes && decrypt(this.dataKeys.get(sealed.readUInt16BE()), sealed);
    if (plain) return plain;
    throw new PaybatchError(
      'OPERATION_FAILED',
      'Stored data is damaged and cannot be decrypted. Restore a backup.',
    );
  }

  sealText(text: string): string {
    return this.seal(Buffer.from(text)).toString('base64');
  }

  openText(sealed: string): string {
    return this.open(Buffer.from(sealed, 'base64')).toString();
  }

  /** A hash that cannot be searched for a guessed number without the key. */
  hash(data: string | Buffer): Buffer {
    return createHmac('sha256', this.hashKey).update(data).digest();
  }
}

/**
 * Data is encrypted under data keys, and those under the operator's key. So that key rotates at once: with
 * `previousKey` the data keys are encrypted again, and no data is touched.
 */
export function loadKeyring(database: Database, key: string, previousKey?: string): Promise<Keyring> {
  const current = Buffer.from(key, 'hex');
  const previous = previousKey === undefined ? undefined : Buffer.from(previousKey, 'hex');
  return database.transaction(async (trx) => {
    const first = encrypt(current, 0, randomBytes(32));
    await trx.run('insert into encryption_keys values (1, $1) on conflict do nothing', [first]);
    const dataKeys = new Map<number, Buffer>();
    for (const [id, wrapped] of await trx.tuples<[number, Buffer]>(
      'select id, wrapped from encryption_keys',
    )) {
      const opened = decrypt(current, wrapped);
      const dataKey = opened ?? decrypt(previous, wrapped);
      if (!dataKey) {
        throw new PaybatchError(
          'INVALID_ARGUMENT',
          'PAYBATCH_ENCRYPTION_KEY is not the key that this database was encrypted with. Set that key, or to change ' +
            'keys give the old one as PAYBATCH_PREVIOUS_ENCRYPTION_KEY.',
        );
      }
      if (!opened)
        await trx.run('update encryption_keys set wrapped = $2 where id = $1', [
          id,
          encrypt(current, 0, dataKey),
        ]);
      dataKeys.set(id, dataKey);
    }
    return new Keyring(dataKeys);
  });
}
