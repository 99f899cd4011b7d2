import { z } from 'zod';
import type { Api, Routes } from '../api.js';
import { fileId } from '../ids.js';
import { IdParams } from '../parameters.js';
import { acceptRawBodies, receive } from '../raw-body.js';
import { renderExtendedUser, renderFile } from '../render.js';
import { ExtendedUser, File, Nothing } from '../shapes.js';

const tags = ['Files'];
const config = { takesBytes: true };

export const uploadRoutes: Routes = (api, { core, site, uploadSilenceMs }) => {
  void api.register((raw: Api, _, done) => {
    acceptRawBodies(raw);

    raw.post(
      '/files',
      {
        config,
        schema: {
          tags,
          operationId: 'uploadFile',
          summary: 'Upload a file, to be sent within a day †',
          querystring: z.object({ name: z.string() }),
          headers: z.object({
            'idempotency-key': z
              .string()
              .optional()
              .describe('Until it is sent, a retry with the same key gives the first upload'),
          }),
          response: { 201: File },
        },
      },
      async ({ caller, query, headers }, reply) => {
        const file = await receive(reply, uploadSilenceMs, (bytes) =>
          core.files.upload(caller, query.name, bytes, headers['idempotency-key']),
        );
        return reply.code(201).send(renderFile(file, site));
      },
    );

    raw.put(
      '/files/:id/preview',
      {
        config,
        schema: {
          tags,
          operationId: 'uploadPreview',
          summary: 'Give a file that is not sent yet a small image to be shown in its place †',
          params: IdParams,
          response: { 204: Nothing },
        },
      },
      async ({ caller, params }, reply) => {
        await receive(reply, uploadSilenceMs, (bytes) => core.files.addPreview(caller, fileId(params.id), bytes));
        return reply.code(204).send(undefined);
      },
    );

    raw.put(
      '/profile/picture',
      {
        config,
        schema: {
          tags,
          operationId: 'setPicture',
          summary: "Set the caller's picture †",
          response: { 200: ExtendedUser },
        },
      },
      async ({ caller }, reply) =>
        renderExtendedUser(await receive(reply, uploadSilenceMs, (bytes) => core.pictures.set(caller, bytes))),
    );
    done();
  });

  api.get(
    '/files',
    {
      schema: {
        tags,
        operationId: 'listUploads',
        summary: "The caller's uploads that are not sent yet, the oldest first †",
        querystring: z.object({ key: z.string().optional().describe('Only the one with this idempotency key') }),
        response: { 200: z.object({ files: z.array(File) }) },
      },
    },
    async ({ caller, query }) => ({
      files: (await core.files.unsent(caller, query.key)).map((file) => renderFile(file, site)),
    }),
  );

  api.delete(
    '/files',
    {
      schema: {
        tags,
        operationId: 'withdrawUpload',
        summary: 'Erase the upload with this idempotency key, if there is one that is not sent yet †',
        querystring: z.object({ key: z.string() }),
        response: { 204: Nothing },
      },
    },
    async ({ caller, query }, reply) => {
      await core.files.withdrawByKey(caller, query.key);
      return reply.code(204).send(undefined);
    },
  );

  api.delete(
    '/files/:id',
    {
      schema: {
        tags,
        operationId: 'withdrawFile',
        summary: 'Erase an upload that is not sent yet †',
        params: IdParams,
        response: { 204: Nothing },
      },
    },
    async ({ caller, params }, reply) => {
      await core.files.withdraw(caller, fileId(params.id));
      return reply.code(204).send(undefined);
    },
  );

  api.delete(
    '/profile/picture',
    {
      schema: {
        tags,
        operationId: 'removePicture',
        summary: "Remove the caller's picture †",
        response: { 200: ExtendedUser },
      },
    },
    async ({ caller }) => renderExtendedUser(await core.pictures.remove(caller)),
  );
};
