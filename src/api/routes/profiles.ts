import { z } from 'zod';
import { type Profile, profileFieldsSchema } from '../../domain/profiles.js';
import { pageQuery } from '../../sessions/paging.js';
import * as profiles from '../../sessions/profiles.js';
import * as replies from '../reply-schemas.js';
import { businessPath, type Route, route } from '../route.js';

const profile = profileFieldsSchema.extend({
  name: z.string(),
  builtIn: z.boolean(),
}) satisfies z.ZodType<Profile>;
const tag = 'profiles';
const path = `${businessPath}/profiles/{name}`;

export const profileRoutes: Route[] = [
  route({
    method: 'GET',
    path: `${businessPath}/profiles`,
    operationId: 'listProfiles',
    tag,
    summary: 'List the built-in and saved profiles',
    query: pageQuery,
    reply: replies.pageOf(profile),
    handle: async ({ access, query }) => profiles.pageOfProfiles(await access(), query),
  }),
  route({
    method: 'GET',
    path,
    operationId: 'getProfile',
    tag,
    summary: 'Get a profile',
    reply: profile,
    handle: async ({ access, param }) => profiles.getProfile(await access(), param('name')),
  }),
  route({
    method: 'PUT',
    path,
    operationId: 'saveProfile',
    tag,
    summary: 'Save a profile, or how a job read its file',
    body: profiles.profileBody,
    reply: profile,
    handle: async ({ access, param, body }) => profiles.putProfile(await access(), param('name'), body),
  }),
  route({
    method: 'DELETE',
    path,
    operationId: 'deleteProfile',
    tag,
    summary: 'Delete a saved profile',
    status: 204,
    handle: async ({ access, param }) => profiles.removeProfile(await access(), param('name')),
  }),
];
