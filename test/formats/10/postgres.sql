

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.calls (
    called bigint NOT NULL,
    room bigint NOT NULL,
    message bigint NOT NULL,
    author bigint NOT NULL,
    is_mention bigint NOT NULL
);

CREATE TABLE public.events (
    seq bigint NOT NULL,
    at bigint NOT NULL,
    type text NOT NULL,
    room bigint,
    message bigint,
    details text,
    old_text text,
    old_mentions text
);

CREATE TABLE public.file_chunks (
    file text NOT NULL COLLATE pg_catalog."C",
    n bigint NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.file_chunks ALTER COLUMN bytes SET STORAGE EXTERNAL;

CREATE TABLE public.file_totals (
    owner bigint NOT NULL,
    bytes bigint NOT NULL
);

CREATE TABLE public.files (
    id text NOT NULL COLLATE pg_catalog."C",
    state text NOT NULL,
    owner bigint NOT NULL,
    at bigint NOT NULL,
    size bigint NOT NULL,
    room bigint,
    message bigint,
    details text NOT NULL
);

CREATE TABLE public.gateways (
    id text NOT NULL,
    seen_at timestamp with time zone NOT NULL
);

CREATE TABLE public.head (
    seq bigint NOT NULL,
    at bigint NOT NULL,
    single boolean DEFAULT true NOT NULL,
    CONSTRAINT head_single_check CHECK (single)
);

CREATE TABLE public.messages (
    id bigint NOT NULL,
    at bigint NOT NULL,
    room bigint NOT NULL,
    author bigint NOT NULL,
    parent bigint,
    thread bigint,
    edited_seq bigint,
    edited_at bigint,
    deleted_seq bigint,
    deleted_at bigint,
    send_key text,
    alias text,
    mentions text,
    text text NOT NULL,
    terms text NOT NULL,
    calls_all text,
    files text,
    reactions text
);

CREATE TABLE public.migrations (
    version integer NOT NULL
);

CREATE TABLE public.reactions (
    message bigint NOT NULL,
    emoji text NOT NULL COLLATE pg_catalog."C",
    reactor bigint NOT NULL
);

CREATE TABLE public.receipts (
    writer text NOT NULL,
    number bigint NOT NULL,
    at timestamp with time zone NOT NULL
);

CREATE TABLE public.records (
    key text NOT NULL COLLATE pg_catalog."C",
    entry text NOT NULL
);

CREATE TABLE public.reindexing (
    through bigint NOT NULL
);

CREATE TABLE public.room_calls (
    room bigint NOT NULL,
    message bigint NOT NULL,
    author bigint NOT NULL,
    online text
);

CREATE TABLE public.threads (
    root bigint NOT NULL,
    replies bigint NOT NULL,
    last_reply_at bigint
);

INSERT INTO public.calls VALUES (17, 1, 67, 4, 1);
INSERT INTO public.calls VALUES (4, 1, 68, 17, 0);
INSERT INTO public.calls VALUES (4, 83, 88, 17, 0);

INSERT INTO public.events VALUES (1, 1797842967427000, 'room-created', 1, NULL, '{"users":[]}', NULL, NULL);
INSERT INTO public.events VALUES (4, 1797842968161000, 'user-introduced', NULL, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (11, 1797842968214000, 'message-sent', 1, 11, NULL, NULL, NULL);
INSERT INTO public.events VALUES (13, 1798361368227000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"wESd3rvAS0WYfn22txSsqZTRSZXtboKUsYQSFZtEbRM","record":{"hash":"wESd3rvAS0WYfn22txSsqZTRSZXtboKUsYQSFZtEbRM","user":4,"kind":"login","label":"node","madeAt":1797842968161000,"usedAt":1798361368227000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (14, 1798534168243000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797842967427000,"handle":"lobby","purged":{"through":12,"sentAt":1797842968202000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (15, 1798534168248000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$0LjjeCscd9n48qukwFG4RQ$QwJHhsPozWHFZYPFVVaOtznjEOmMlslQpSzPvb0DRGo","introduced":{"seq":4,"at":1797842968161000},"purgedThrough":8}}]}', NULL, NULL);
INSERT INTO public.events VALUES (16, 1798534168249000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"6/4"},{"kind":"room","key":6}]}', NULL, NULL);
INSERT INTO public.events VALUES (17, 1798534168259000, 'user-introduced', NULL, NULL, '{"user":17}', NULL, NULL);
INSERT INTO public.events VALUES (18, 1798534168259001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":17,"record":{"id":17,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$dLmsl13ZcgmZNg4lOzXzCw$9fHkWKz1WlzLYWzPkErY45Ru57CtDKz/uIJFsv1Qhgc","introduced":{"seq":17,"at":1798534168259000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (19, 1798534168260000, 'user-introduced', NULL, NULL, '{"user":19}', NULL, NULL);
INSERT INTO public.events VALUES (20, 1798534168260001, 'user-introduced', NULL, NULL, '{"user":20}', NULL, NULL);
INSERT INTO public.events VALUES (21, 1798534168260002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":19,"record":{"id":19,"name":"gus","handle":"gus","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$avCykdiFBdib5Q8TlPk1fA$q0p1dlZdKKebnzTRdAVj6B0SU9FHufqAqZpkDHGtaw0","introduced":{"seq":19,"at":1798534168260000}}},{"kind":"user","key":20,"record":{"id":20,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$qdcSxoTOclBsODd1Ti7nIA$y2p71o1ETuztxJJkgBpRkol6kFxpQRw8LuowDSjgoR4","introduced":{"seq":20,"at":1798534168260001}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (22, 1798534168262000, 'user-introduced', NULL, NULL, '{"user":22}', NULL, NULL);
INSERT INTO public.events VALUES (23, 1798534168262001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":22,"record":{"id":22,"name":"clock","handle":"clock","role":"member","kind":"bot","introduced":{"seq":22,"at":1798534168262000}}},{"kind":"credential","key":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","record":{"hash":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","user":22,"kind":"bot","madeAt":1798534168262000,"usedAt":1798534168262000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (24, 1798534168269000, 'status-changed', NULL, NULL, '{"user":17,"sessions":1,"active":true,"via":["tomsg"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (25, 1798534168269001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-0","record":{"id":"353be735ca3f-0","user":17,"gateway":"353be735ca3f","via":"tomsg","receives":"all","activeUntil":1799138968269000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (26, 1798534168280000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-1","record":{"id":"353be735ca3f-1","user":22,"gateway":"353be735ca3f","via":"websocket","receives":[],"credential":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","activeUntil":1799138968280000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (27, 1798534168284000, 'listing-changed', NULL, NULL, '{"users":[22],"rooms":[1],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (28, 1798534168284001, 'status-changed', NULL, NULL, '{"user":22,"sessions":1,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (29, 1798534168284002, 'arrived', 1, NULL, '{"user":22}', NULL, NULL);
INSERT INTO public.events VALUES (30, 1798534168284003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/22","record":{"room":1,"user":22,"seen":true}},{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797842967427000,"handle":"lobby","purged":{"through":12,"sentAt":1797842968202000},"enteredAt":1798534168284000}},{"kind":"session","key":"353be735ca3f-1","record":{"id":"353be735ca3f-1","user":22,"gateway":"353be735ca3f","via":"websocket","receives":[1],"credential":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","activeUntil":1799138968280000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (31, 1798534168289000, 'arrived', 1, NULL, '{"user":20}', NULL, NULL);
INSERT INTO public.events VALUES (32, 1798534168289001, 'status-changed', NULL, NULL, '{"user":20,"sessions":1,"active":true,"via":["tomsg"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (33, 1798534168289002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-2","record":{"id":"353be735ca3f-2","user":20,"gateway":"353be735ca3f","via":"tomsg","receives":"all","activeUntil":1799138968289000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (34, 1798534168294000, 'session-ended', NULL, NULL, '{"session":"353be735ca3f-2","reason":"ban"}', NULL, NULL);
INSERT INTO public.events VALUES (35, 1798534168294001, 'status-changed', NULL, NULL, '{"user":20,"sessions":0,"active":false,"via":[],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (36, 1798534168294002, 'departed', 1, NULL, '{"user":20}', NULL, NULL);
INSERT INTO public.events VALUES (37, 1798534168294003, 'listing-changed', NULL, NULL, '{"users":[20],"rooms":[1],"listed":false}', NULL, NULL);
INSERT INTO public.events VALUES (38, 1798534168294004, 'user-changed', NULL, NULL, '{"user":20}', NULL, NULL);
INSERT INTO public.events VALUES (39, 1798534168294005, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"wESd3rvAS0WYfn22txSsqZTRSZXtboKUsYQSFZtEbRM","record":{"hash":"wESd3rvAS0WYfn22txSsqZTRSZXtboKUsYQSFZtEbRM","user":4,"kind":"login","label":"node","madeAt":1797842968161000,"usedAt":1798534168294000}},{"kind":"session","key":"353be735ca3f-2"},{"kind":"user","key":20,"record":{"id":20,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$qdcSxoTOclBsODd1Ti7nIA$y2p71o1ETuztxJJkgBpRkol6kFxpQRw8LuowDSjgoR4","introduced":{"seq":20,"at":1798534168260001},"banned":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (40, 1798534168303000, 'guest-admitted', NULL, NULL, '{"user":40}', NULL, NULL);
INSERT INTO public.events VALUES (41, 1798534168303001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":40,"record":{"id":40,"name":"guest-9h49ys","handle":"guest-9h49ys","role":"guest","kind":"anonymous","seenAt":1798534168303000}},{"kind":"credential","key":"yNe0agSJ8TZO9od_rnPOAjTaHsGDn2lXNCdeh1JPShc","record":{"hash":"yNe0agSJ8TZO9od_rnPOAjTaHsGDn2lXNCdeh1JPShc","user":40,"kind":"visit","madeAt":1798534168303000,"usedAt":1798534168303000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (42, 1798534168305000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-3","record":{"id":"353be735ca3f-3","user":40,"gateway":"353be735ca3f","via":"websocket","receives":[],"credential":"yNe0agSJ8TZO9od_rnPOAjTaHsGDn2lXNCdeh1JPShc","activeUntil":1799138968305000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (43, 1798534168307000, 'arrived', 1, NULL, '{"user":40}', NULL, NULL);
INSERT INTO public.events VALUES (44, 1798534168307001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/40","record":{"room":1,"user":40,"seen":true}},{"kind":"session","key":"353be735ca3f-3","record":{"id":"353be735ca3f-3","user":40,"gateway":"353be735ca3f","via":"websocket","receives":[1],"credential":"yNe0agSJ8TZO9od_rnPOAjTaHsGDn2lXNCdeh1JPShc","activeUntil":1799138968305000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (45, 1798534168312000, 'guest-admitted', NULL, NULL, '{"user":45}', NULL, NULL);
INSERT INTO public.events VALUES (46, 1798534168312001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":45,"record":{"id":45,"name":"guest-kou1rf","handle":"guest-kou1rf","role":"guest","kind":"anonymous","seenAt":1798534168312000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (47, 1798534168313000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-4","record":{"id":"353be735ca3f-4","user":45,"gateway":"353be735ca3f","via":"websocket","receives":[],"activeUntil":1799138968313000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (48, 1798534168317000, 'room-created', 48, NULL, '{"users":[4,17,22],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (49, 1798534168317001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":48,"record":{"name":"Plans 計画","access":"members","id":48,"createdAt":1798534168317000,"handle":"Plans_計画","host":4}},{"kind":"membership","key":"48/4","record":{"room":48,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (50, 1798534168328000, 'room-changed', 48, NULL, '{"by":4,"changes":["topic"],"hasPassword":true}', NULL, NULL);
INSERT INTO public.events VALUES (51, 1798534168328001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":48,"record":{"name":"Plans 計画","access":"members","id":48,"createdAt":1798534168317000,"handle":"Plans_計画","host":4,"topic":"What next","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$hGiX8m1wwKG0m8hTwWql0w$fFmwmEJZiy8TsgD0jd/DNZ/mslUJIXTI404Iv7IIPrg"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (52, 1798534168337000, 'room-gained', 48, NULL, '{"by":4,"users":[19],"added":true}', NULL, NULL);
INSERT INTO public.events VALUES (53, 1798534168337001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"48/19","record":{"room":48,"user":19,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (54, 1798534168343000, 'room-lost', 48, NULL, '{"by":4,"users":[19],"reason":"removed"}', NULL, NULL);
INSERT INTO public.events VALUES (55, 1798534168343001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"48/19","record":{"room":48,"user":19,"standing":"removed"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (56, 1798534168348000, 'room-created', 56, NULL, '{"users":[4,17,22],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (57, 1798534168348001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":56,"record":{"name":"short-lived","access":"members","id":56,"createdAt":1798534168348000,"handle":"short-lived","host":4}},{"kind":"membership","key":"56/4","record":{"room":56,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (58, 1798534168368000, 'room-gained', 56, NULL, '{"by":4,"users":[19,20,40,45],"unlisted":[20,40,45],"added":false}', NULL, NULL);
INSERT INTO public.events VALUES (59, 1798534168368001, 'listing-changed', NULL, NULL, '{"users":[19],"rooms":[56],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (60, 1798534168368002, 'room-changed', 56, NULL, '{"by":4,"changes":[]}', NULL, NULL);
INSERT INTO public.events VALUES (61, 1798534168368003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":56,"record":{"name":"short-lived","access":"open","id":56,"createdAt":1798534168348000,"handle":"short-lived","host":4}}]}', NULL, NULL);
INSERT INTO public.events VALUES (62, 1798534168374000, 'room-deleted', 56, NULL, '{"users":[4,17,19,20,22,40,45],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (63, 1798534168374001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":56,"record":{"name":"short-lived","access":"open","id":56,"createdAt":1798534168348000,"handle":"short-lived","host":4,"deleted":{"seq":62,"at":1798534168374000,"users":[4,17,19,20,22,40,45]}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (64, 1798534168380000, 'room-created', 64, NULL, '{"users":[4,17],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (65, 1798534168380001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":64,"record":{"name":"dm-dw0vosol6l","access":"private","pair":[4,17],"id":64,"createdAt":1798534168380000,"handle":"dm-dw0vosol6l","host":4}},{"kind":"membership","key":"64/4","record":{"room":64,"user":4,"standing":"added"}},{"kind":"membership","key":"64/17","record":{"room":64,"user":17,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (66, 1798534168386000, 'message-sent', 64, 66, NULL, NULL, NULL);
INSERT INTO public.events VALUES (67, 1798534168391000, 'message-sent', 1, 67, NULL, NULL, NULL);
INSERT INTO public.events VALUES (68, 1798534168405000, 'message-sent', 1, 68, NULL, NULL, NULL);
INSERT INTO public.events VALUES (69, 1798534168408000, 'renamed', 1, NULL, '{"user":22,"alias":"Tick"}', NULL, NULL);
INSERT INTO public.events VALUES (70, 1798534168408001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/22","record":{"room":1,"user":22,"seen":true,"alias":"Tick"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (71, 1798534168412000, 'message-sent', 1, 71, NULL, 'draft', NULL);
INSERT INTO public.events VALUES (72, 1798534168415000, 'message-edited', 1, 71, '{"alias":"Tick"}', NULL, NULL);
INSERT INTO public.events VALUES (73, 1798534168419000, 'renamed', 1, NULL, '{"user":40,"displayName":"Visitor"}', NULL, NULL);
INSERT INTO public.events VALUES (74, 1798534168419001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":40,"record":{"id":40,"name":"guest-9h49ys","handle":"guest-9h49ys","role":"guest","kind":"anonymous","seenAt":1798534168303000,"displayName":"Visitor"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (75, 1798534168421000, 'user-introduced', NULL, NULL, '{"user":40,"addedTo":[]}', NULL, NULL);
INSERT INTO public.events VALUES (76, 1798534168421001, 'listing-changed', NULL, NULL, '{"users":[40],"rooms":[1],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (77, 1798534168421002, 'status-changed', NULL, NULL, '{"user":40,"sessions":1,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (78, 1798534168421003, 'message-sent', 1, 78, NULL, NULL, NULL);
INSERT INTO public.events VALUES (79, 1798534168421004, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":40,"record":{"id":40,"name":"guest-9h49ys","handle":"guest-9h49ys","role":"guest","kind":"anonymous","displayName":"Visitor","introduced":{"seq":75,"at":1798534168421000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (80, 1798534168426000, 'message-deleted', 1, 78, '{"by":40}', NULL, NULL);
INSERT INTO public.events VALUES (81, 1798534168431000, 'room-read', 1, NULL, '{"user":4,"through":67}', NULL, NULL);
INSERT INTO public.events VALUES (82, 1798534168431001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/4","record":{"room":1,"user":4,"readThrough":67}}]}', NULL, NULL);
INSERT INTO public.events VALUES (83, 1798534168440000, 'room-created', 83, NULL, '{"users":[4],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (84, 1798534168440001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":83,"record":{"name":"chess","access":"members","optional":true,"id":83,"createdAt":1798534168440000,"handle":"chess","host":4}},{"kind":"membership","key":"83/4","record":{"room":83,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (85, 1798534168443000, 'room-gained', 83, NULL, '{"by":17,"users":[17],"added":true}', NULL, NULL);
INSERT INTO public.events VALUES (86, 1798534168443001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"83/17","record":{"room":83,"user":17,"standing":"joined","since":85}}]}', NULL, NULL);
INSERT INTO public.events VALUES (87, 1798534168446000, 'message-sent', 83, 87, NULL, NULL, NULL);
INSERT INTO public.events VALUES (88, 1798534168450000, 'message-sent', 83, 88, NULL, NULL, NULL);
INSERT INTO public.events VALUES (89, 1798534168453000, 'pin-changed', 83, NULL, '{"pin":87,"isPinned":true,"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (90, 1798534168453001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":83,"record":{"name":"chess","access":"members","optional":true,"id":83,"createdAt":1798534168440000,"handle":"chess","host":4,"pins":[87]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (91, 1798534168457000, 'preferences-changed', 83, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (92, 1798534168457001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"83/4","record":{"room":83,"user":4,"standing":"added","notify":"all","starred":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (93, 1798534168461000, 'room-read', 83, NULL, '{"user":4,"through":87}', NULL, NULL);
INSERT INTO public.events VALUES (94, 1798534168461001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"83/4","record":{"room":83,"user":4,"standing":"added","notify":"all","starred":true,"readThrough":87}}]}', NULL, NULL);
INSERT INTO public.events VALUES (95, 1798534168467000, 'room-read', 83, NULL, '{"user":4,"through":67,"back":true}', NULL, NULL);
INSERT INTO public.events VALUES (96, 1798534168467001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"83/4","record":{"room":83,"user":4,"standing":"added","notify":"all","starred":true,"readThrough":67,"since":4}}]}', NULL, NULL);
INSERT INTO public.events VALUES (97, 1798534168471000, 'room-changed', 83, NULL, '{"by":4,"changes":["title","archived"]}', NULL, NULL);
INSERT INTO public.events VALUES (98, 1798534168471001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":83,"record":{"name":"chess","access":"members","optional":true,"id":83,"createdAt":1798534168440000,"handle":"chess","host":4,"pins":[87],"archived":true,"title":"Chess club"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (99, 1798534168474000, 'room-created', 99, NULL, '{"users":[4,17,19],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (100, 1798534168474001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":99,"record":{"name":"dm-6y2cnz8vax","access":"private","group":[4,17,19],"id":99,"createdAt":1798534168474000,"handle":"dm-6y2cnz8vax","host":4}},{"kind":"membership","key":"99/4","record":{"room":99,"user":4,"standing":"added"}},{"kind":"membership","key":"99/17","record":{"room":99,"user":17,"standing":"added"}},{"kind":"membership","key":"99/19","record":{"room":99,"user":19,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (101, 1798534168477000, 'blocks-changed', NULL, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (102, 1798534168477001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$0LjjeCscd9n48qukwFG4RQ$QwJHhsPozWHFZYPFVVaOtznjEOmMlslQpSzPvb0DRGo","introduced":{"seq":4,"at":1797842968161000},"purgedThrough":8,"blocked":[20]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (103, 1798534168528000, 'message-sent', 1, 103, NULL, NULL, NULL);
INSERT INTO public.events VALUES (104, 1798534168539000, 'user-changed', NULL, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (105, 1798534168539001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$0LjjeCscd9n48qukwFG4RQ$QwJHhsPozWHFZYPFVVaOtznjEOmMlslQpSzPvb0DRGo","introduced":{"seq":4,"at":1797842968161000},"purgedThrough":8,"blocked":[20],"picture":"Fa087ff2766fd59a69815f4548b5d6080"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (106, 1798534168543000, 'message-reacted', 1, 103, '{"user":4,"emoji":"👍","isAdded":true,"count":1}', NULL, NULL);
INSERT INTO public.events VALUES (107, 1798534168592000, 'message-reacted', 1, 103, '{"user":4,"emoji":"🎉","isAdded":true,"count":1}', NULL, NULL);
INSERT INTO public.events VALUES (108, 1798534168601000, 'message-reacted', 1, 103, '{"user":4,"emoji":"🎉","isAdded":false,"count":0}', NULL, NULL);
INSERT INTO public.events VALUES (109, 1798534168604000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"key","key":"test","record":{"purpose":"test","secret":"secret"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (110, 1798534168605000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"3AMH_cVNzmueftjw_nGZzobQJMGwNfyvXoKCQVsmo10","record":{"hash":"3AMH_cVNzmueftjw_nGZzobQJMGwNfyvXoKCQVsmo10","user":17,"kind":"login","label":"Firefox","madeAt":1798534168605000,"usedAt":1798534168605000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (111, 1798534168606000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"round","key":"round","record":{"through":110,"owed":[]}},{"kind":"subscription","key":"fs4f6sfK2YL8atQj","record":{"id":"fs4f6sfK2YL8atQj","user":17,"credential":"3AMH_cVNzmueftjw_nGZzobQJMGwNfyvXoKCQVsmo10","endpoint":"https://push.invalid/x","keys":{"p256dh":"a","auth":"b"},"hidesText":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (112, 1798534168608000, 'pause-changed', NULL, NULL, '{"user":17}', NULL, NULL);
INSERT INTO public.events VALUES (113, 1798534168608001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":17,"record":{"id":17,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$dLmsl13ZcgmZNg4lOzXzCw$9fHkWKz1WlzLYWzPkErY45Ru57CtDKz/uIJFsv1Qhgc","introduced":{"seq":17,"at":1798534168259000},"pausedUntil":1798620568608000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (114, 1798534168609000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"ticket","key":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","record":{"hash":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","issuedAt":1798534168609000}},{"kind":"user","key":17,"record":{"id":17,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$dLmsl13ZcgmZNg4lOzXzCw$9fHkWKz1WlzLYWzPkErY45Ru57CtDKz/uIJFsv1Qhgc","introduced":{"seq":17,"at":1798534168259000},"pausedUntil":1798620568608000,"identity":{"issuer":"https://id.invalid","subject":"1"},"vouchedAt":1798534168609000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (115, 1798534168611000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"ticket","key":"qhxD069peTsn3mIoQQSEWnygg7qBaspLNXPmYUu5sh4","record":{"hash":"qhxD069peTsn3mIoQQSEWnygg7qBaspLNXPmYUu5sh4","issuedAt":1798534168611000,"user":19}}]}', NULL, NULL);
INSERT INTO public.events VALUES (116, 1798534168612000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"u6Fa2yGDEamn_KhIhaXbCA7J1a7XdT16N8VUuAkXlQI","record":{"hash":"u6Fa2yGDEamn_KhIhaXbCA7J1a7XdT16N8VUuAkXlQI","user":17,"kind":"app","label":"laptop","madeAt":1798534168612000,"usedAt":1798534168612000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (117, 1798534168616000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"FTyfNP3Jw3COnSIKP-cZ2ybwXM3ax17ejet13BDnyQU","record":{"hash":"FTyfNP3Jw3COnSIKP-cZ2ybwXM3ax17ejet13BDnyQU","user":17,"kind":"visit","parent":"u6Fa2yGDEamn_KhIhaXbCA7J1a7XdT16N8VUuAkXlQI","madeAt":1798534168616000,"usedAt":1798534168616000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (118, 1798534168618000, 'status-changed', NULL, NULL, '{"user":17,"sessions":2,"active":true,"via":["tomsg","websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (119, 1798534168618001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-5","record":{"id":"353be735ca3f-5","user":17,"gateway":"353be735ca3f","via":"websocket","receives":[],"credential":"FTyfNP3Jw3COnSIKP-cZ2ybwXM3ax17ejet13BDnyQU","activeUntil":1799138968618000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (120, 1798534168619000, 'room-read', 1, NULL, '{"user":17,"through":119}', NULL, NULL);
INSERT INTO public.events VALUES (121, 1798534168619001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/17","record":{"room":1,"user":17,"readThrough":119,"readAt":1798534168619000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (122, 1798534168620000, 'room-hidden', 1, NULL, '{"user":17,"via":"irc","isHidden":true}', NULL, NULL);
INSERT INTO public.events VALUES (123, 1798534168620001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/17","record":{"room":1,"user":17,"readThrough":119,"readAt":1798534168619000,"hiddenOn":["irc"]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (124, 1798534168621000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"bookmark","key":"17/irc","record":{"user":17,"via":"irc","seq":123}}]}', NULL, NULL);
INSERT INTO public.events VALUES (125, 1798534168622000, 'guest-admitted', NULL, NULL, '{"user":125}', NULL, NULL);
INSERT INTO public.events VALUES (126, 1798534168622001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":125,"record":{"id":125,"name":"guest-0s2cgr","handle":"guest-0s2cgr","role":"guest","kind":"anonymous","seenAt":1798534168622000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (127, 1798534168623000, 'arrived', 1, NULL, '{"user":125}', NULL, NULL);
INSERT INTO public.events VALUES (128, 1798534168623001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-6","record":{"id":"353be735ca3f-6","user":125,"gateway":"353be735ca3f","via":"irc","receives":"all","activeUntil":1799138968623000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (129, 1798534168624000, 'renamed', 1, NULL, '{"user":125,"displayName":"nick"}', NULL, NULL);
INSERT INTO public.events VALUES (130, 1798534168624001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":125,"record":{"id":125,"name":"guest-0s2cgr","handle":"guest-0s2cgr","role":"guest","kind":"anonymous","seenAt":1798534168622000,"displayName":"nick"}},{"kind":"session","key":"353be735ca3f-6","record":{"id":"353be735ca3f-6","user":125,"gateway":"353be735ca3f","via":"irc","receives":"all","activeUntil":1799138968623000,"nickname":"nick"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (131, 1798534168626000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-6","record":{"id":"353be735ca3f-6","user":125,"gateway":"353be735ca3f","via":"irc","receives":"all","nickname":"nick","away":"out"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (132, 1798534168629000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"invitation","key":"PrCPeTYFLvvFXOpprSrHU_huk2xvg8oaH2f40ORG1kI","record":{"hash":"PrCPeTYFLvvFXOpprSrHU_huk2xvg8oaH2f40ORG1kI","issuer":4,"issuedAt":1798534168629000,"uses":30,"lasts":604800000000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (133, 1798534168633000, 'user-introduced', NULL, NULL, '{"user":133}', NULL, NULL);
INSERT INTO public.events VALUES (172, 1798534168688003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":151,"record":{"name":"attic","access":"members","id":151,"createdAt":1798534168660000,"handle":"attic","host":4,"enteredAt":1798534168668000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (173, 1798534168691000, 'room-created', 173, NULL, '{"users":[4,17,22,133,135],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (134, 1798534168633001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":133,"record":{"id":133,"name":"alerts","handle":"alerts","role":"member","kind":"bot","hook":1,"introduced":{"seq":133,"at":1798534168633000}}},{"kind":"membership","key":"1/133","record":{"room":1,"user":133,"standing":"added"}},{"kind":"credential","key":"V3ZxvbEmY-udBiBWAN-mts7rArFDO8aB-iSVC-oRqKU","record":{"hash":"V3ZxvbEmY-udBiBWAN-mts7rArFDO8aB-iSVC-oRqKU","user":133,"kind":"hook","madeAt":1798534168633000,"usedAt":1798534168633000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (135, 1798534168637000, 'user-introduced', NULL, NULL, '{"user":135}', NULL, NULL);
INSERT INTO public.events VALUES (136, 1798534168637001, 'listing-changed', NULL, NULL, '{"users":[135],"rooms":[1,48],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (137, 1798534168637002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":135,"record":{"id":135,"name":"leaver","handle":"leaver","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$r+mLN0x2Y3P8pyaqEugOxA$ueUIDnqvYBlbEfuo3BQaKSulv8u+bKn0+D9KQQruW8c","introduced":{"seq":135,"at":1798534168637000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (138, 1798534168638000, 'listing-changed', NULL, NULL, '{"users":[135],"rooms":[1,48],"listed":false}', NULL, NULL);
INSERT INTO public.events VALUES (139, 1798534168638001, 'user-changed', NULL, NULL, '{"user":135}', NULL, NULL);
INSERT INTO public.events VALUES (140, 1798534168638002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"erasure","key":135,"record":{"user":135,"withMessages":false}},{"kind":"user","key":135,"record":{"id":135,"name":"leaver","handle":"leaver","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$r+mLN0x2Y3P8pyaqEugOxA$ueUIDnqvYBlbEfuo3BQaKSulv8u+bKn0+D9KQQruW8c","introduced":{"seq":135,"at":1798534168637000},"banned":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (141, 1798534168640000, 'user-changed', NULL, NULL, '{"user":135}', NULL, NULL);
INSERT INTO public.events VALUES (142, 1798534168640001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":135,"record":{"id":135,"name":"deleted-gblwf8","handle":"deleted-gblwf8","kind":"person","role":"member","introduced":{"seq":135,"at":1798534168637000},"banned":true,"erased":true}},{"kind":"erasure","key":135,"record":{"user":135,"withMessages":false,"left":{"after":0,"through":142}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (143, 1798534168643000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"invitation","key":"rB6atKrFnyLSLS1fwuZkyI-U4I4lar0QpJSpA-FfLeU","record":{"hash":"rB6atKrFnyLSLS1fwuZkyI-U4I4lar0QpJSpA-FfLeU","issuer":4,"issuedAt":1798534168643000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (144, 1798534168645000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"provider":"https://id.invalid","passwordsOff":1798534168645000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (145, 1798534168646000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (146, 1798534168650000, 'guest-admitted', NULL, NULL, '{"user":146}', NULL, NULL);
INSERT INTO public.events VALUES (147, 1798534168650001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":146,"record":{"id":146,"name":"guest-7ngv49","handle":"guest-7ngv49","role":"guest","kind":"anonymous","seenAt":1798534168650000}},{"kind":"credential","key":"q45oOx6rq-c3tjisJ40IaeHUyVgf52FqdyzxFB_g9gw","record":{"hash":"q45oOx6rq-c3tjisJ40IaeHUyVgf52FqdyzxFB_g9gw","user":146,"kind":"visit","madeAt":1798534168650000,"usedAt":1798534168650000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (148, 1798534168651000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-7","record":{"id":"353be735ca3f-7","user":146,"gateway":"353be735ca3f","via":"websocket","receives":[],"credential":"q45oOx6rq-c3tjisJ40IaeHUyVgf52FqdyzxFB_g9gw","activeUntil":1799138968651000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (149, 1798534168654000, 'session-ended', NULL, NULL, '{"session":"353be735ca3f-7","reason":"login"}', NULL, NULL);
INSERT INTO public.events VALUES (150, 1798534168654001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-7"},{"kind":"credential","key":"q45oOx6rq-c3tjisJ40IaeHUyVgf52FqdyzxFB_g9gw","record":{"hash":"q45oOx6rq-c3tjisJ40IaeHUyVgf52FqdyzxFB_g9gw","user":19,"kind":"visit","madeAt":1798534168650000,"usedAt":1798534168654000,"guest":146}},{"kind":"user","key":146,"record":{"id":146,"name":"guest-7ngv49","handle":"guest-7ngv49","role":"guest","kind":"anonymous","seenAt":1798534168654000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (151, 1798534168660000, 'room-created', 151, NULL, '{"users":[4,17,19,20,22,40,45,125,133,135,146],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (152, 1798534168660001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":151,"record":{"name":"attic","access":"open","id":151,"createdAt":1798534168660000,"handle":"attic","host":4}},{"kind":"membership","key":"151/4","record":{"room":151,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (153, 1798534168666000, 'status-changed', NULL, NULL, '{"user":22,"sessions":2,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (154, 1798534168666001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-8","record":{"id":"353be735ca3f-8","user":22,"gateway":"353be735ca3f","via":"websocket","receives":[],"credential":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","activeUntil":1799138968666000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (155, 1798534168668000, 'listing-changed', NULL, NULL, '{"users":[22],"rooms":[151],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (156, 1798534168668001, 'status-changed', NULL, NULL, '{"user":22,"sessions":2,"active":true,"via":["websocket"],"counted":true,"rooms":[151]}', NULL, NULL);
INSERT INTO public.events VALUES (157, 1798534168668002, 'arrived', 151, NULL, '{"user":22}', NULL, NULL);
INSERT INTO public.events VALUES (158, 1798534168668003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"151/22","record":{"room":151,"user":22,"seen":true}},{"kind":"room","key":151,"record":{"name":"attic","access":"open","id":151,"createdAt":1798534168660000,"handle":"attic","host":4,"enteredAt":1798534168668000}},{"kind":"session","key":"353be735ca3f-8","record":{"id":"353be735ca3f-8","user":22,"gateway":"353be735ca3f","via":"websocket","receives":[151],"credential":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","activeUntil":1799138968666000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (159, 1798534168671000, 'renamed', 151, NULL, '{"user":22,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (160, 1798534168671001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"151/22","record":{"room":151,"user":22,"seen":true,"alias":"Tock"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (161, 1798534168672000, 'message-sent', 151, 161, NULL, NULL, NULL);
INSERT INTO public.events VALUES (162, 1798534168674000, 'message-sent', 151, 162, NULL, NULL, NULL);
INSERT INTO public.events VALUES (163, 1798534168677000, 'message-reacted', 151, 162, '{"user":22,"alias":"Tock","emoji":"👍","isAdded":true,"count":1}', NULL, NULL);
INSERT INTO public.events VALUES (164, 1798534168680000, 'message-deleted', 151, 161, '{"by":22,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (165, 1798534168683000, 'departed', 151, NULL, '{"user":22,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (166, 1798534168683001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-8","record":{"id":"353be735ca3f-8","user":22,"gateway":"353be735ca3f","via":"websocket","receives":[],"credential":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","activeUntil":1799138968666000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (167, 1798534168685000, 'arrived', 151, NULL, '{"user":22,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (168, 1798534168685001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"353be735ca3f-8","record":{"id":"353be735ca3f-8","user":22,"gateway":"353be735ca3f","via":"websocket","receives":[151],"credential":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","activeUntil":1799138968666000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (169, 1798534168688000, 'room-lost', 151, NULL, '{"by":4,"users":[19,20,40,45,125,146],"unlisted":[20,40,45,125,146],"reason":"access"}', NULL, NULL);
INSERT INTO public.events VALUES (170, 1798534168688001, 'departed', 151, NULL, '{"user":125}', NULL, NULL);
INSERT INTO public.events VALUES (171, 1798534168688002, 'room-changed', 151, NULL, '{"by":4,"changes":[]}', NULL, NULL);
INSERT INTO public.events VALUES (174, 1798534168691001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":173,"record":{"name":"cleared","access":"members","id":173,"createdAt":1798534168691000,"handle":"cleared","host":4}},{"kind":"membership","key":"173/4","record":{"room":173,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (175, 1798534168695000, 'message-sent', 173, 175, NULL, NULL, NULL);
INSERT INTO public.events VALUES (176, 1798534168697000, 'message-deleted', 173, 175, '{"by":4,"expired":true}', NULL, NULL);
INSERT INTO public.events VALUES (177, 1798706968701000, 'message-sent', 151, 177, NULL, NULL, NULL);
INSERT INTO public.events VALUES (178, 1798706968701001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"wESd3rvAS0WYfn22txSsqZTRSZXtboKUsYQSFZtEbRM","record":{"hash":"wESd3rvAS0WYfn22txSsqZTRSZXtboKUsYQSFZtEbRM","user":4,"kind":"login","label":"node","madeAt":1797842968161000,"usedAt":1798706968701000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (179, 1798534168707000, 'message-sent', 151, 179, NULL, NULL, NULL);
INSERT INTO public.events VALUES (180, 1798534168707001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"rewinds":[{"seq":178,"at":1798706968701001}]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (181, 1798534169146000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"round","key":"round","record":{"through":110,"owed":[],"gateway":"353be735ca3f"}}]}', NULL, NULL);

INSERT INTO public.file_chunks VALUES ('F161fea8a26254eabf222f1cad3049fa7', 0, '\x89504e470d0a1a0a0000000d49484452000000030000000208020000001216f14d0000001d49444154789c63b09976c266cb099b4b27182aa69da8d872a2e2d2090066bc0b05b00c62b90000000049454e44ae426082');
INSERT INTO public.file_chunks VALUES ('Fa087ff2766fd59a69815f4548b5d6080', 0, '\x89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de0000000c49444154789c63b05975020002d401af0f49614d0000000049454e44ae426082');

INSERT INTO public.file_totals VALUES (4, 155);

INSERT INTO public.files VALUES ('Fa087ff2766fd59a69815f4548b5d6080', 'picture', 4, 1798534168539000, 69, NULL, NULL, '{"name":"picture","type":"image/png","width":1,"height":1}');
INSERT INTO public.files VALUES ('F161fea8a26254eabf222f1cad3049fa7', 'sent', 4, 1798534168521000, 86, 1, 103, '{"name":"plan.png","type":"image/png","width":3,"height":2}');

INSERT INTO public.head VALUES (181, 1798534169146000, true);

INSERT INTO public.messages VALUES (11, 1797842968214000, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'an orphan', '0#1 0_an 0_orphan', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (66, 1798534168386000, 64, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'just between us', '0#64 0_just 0_between 0_us', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (67, 1798534168391000, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, 'first', NULL, '[17]', 'Café? @Zoë_Q
second line￿0', '0#1 0_cafe 0__3f 0__40 0_zoe 0__5f 0_q 0_second 0_line', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (68, 1798534168405000, 1, 17, 67, 67, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'a reply', '0#1 0_a 0_reply', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (71, 1798534168412000, 1, 22, NULL, NULL, 72, 1798534168415000, NULL, NULL, NULL, 'Tick', NULL, 'final', '0#1 0_final', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (78, 1798534168421003, 1, 40, NULL, NULL, NULL, NULL, 80, 1798534168426000, NULL, NULL, NULL, '', '', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (87, 1798534168446000, 83, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '@here, a game?', '0#83 0__40 0_here 0__2c 0_a 0_game 0__3f', 'here', NULL, NULL);
INSERT INTO public.messages VALUES (88, 1798534168450000, 83, 17, 87, 87, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '@room, he asked', '0#83 0__40 0_room 0__2c 0_he 0_asked', 'room', NULL, NULL);
INSERT INTO public.messages VALUES (103, 1798534168528000, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '', '0#1 0_plan 0__2e 0_png', NULL, '[{"id":"F161fea8a26254eabf222f1cad3049fa7","name":"plan.png","type":"image/png","size":86,"width":3,"height":2}]', '[{"emoji":"👍","count":1,"users":[4]}]');
INSERT INTO public.messages VALUES (161, 1798534168672000, 151, 22, NULL, NULL, NULL, NULL, 164, 1798534168680000, NULL, 'Tock', NULL, '', '', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (162, 1798534168674000, 151, 22, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Tock', NULL, 'liked', '0#151 0_liked', NULL, NULL, '[{"emoji":"👍","count":1,"users":[22]}]');
INSERT INTO public.messages VALUES (175, 1798534168695000, 173, 4, NULL, NULL, NULL, NULL, 176, 1798534168697000, NULL, NULL, NULL, '', '', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (177, 1798706968701000, 151, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'the clock has leapt', '0#151 0_the 0_clock 0_has 0_leapt', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (179, 1798534168707000, 151, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'the clock has leapt', '0#151 0_the 0_clock 0_has 0_leapt', NULL, NULL, NULL);

INSERT INTO public.migrations VALUES (1);
INSERT INTO public.migrations VALUES (2);
INSERT INTO public.migrations VALUES (3);
INSERT INTO public.migrations VALUES (4);
INSERT INTO public.migrations VALUES (5);
INSERT INTO public.migrations VALUES (6);
INSERT INTO public.migrations VALUES (7);
INSERT INTO public.migrations VALUES (8);
INSERT INTO public.migrations VALUES (9);
INSERT INTO public.migrations VALUES (10);

INSERT INTO public.reactions VALUES (103, '👍', 4);
INSERT INTO public.reactions VALUES (162, '👍', 22);

INSERT INTO public.receipts VALUES ('395efd96676b2c6c', 1, '2026-12-21 08:49:30.156574+00');

INSERT INTO public.records VALUES ('bookmark/17/irc', '{"kind":"bookmark","key":"17/irc","record":{"user":17,"via":"irc","seq":123}}');
INSERT INTO public.records VALUES ('credential/3AMH_cVNzmueftjw_nGZzobQJMGwNfyvXoKCQVsmo10', '{"kind":"credential","key":"3AMH_cVNzmueftjw_nGZzobQJMGwNfyvXoKCQVsmo10","record":{"hash":"3AMH_cVNzmueftjw_nGZzobQJMGwNfyvXoKCQVsmo10","user":17,"kind":"login","label":"Firefox","madeAt":1798534168605000,"usedAt":1798534168605000}}');
INSERT INTO public.records VALUES ('credential/Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y', '{"kind":"credential","key":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","record":{"hash":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","user":22,"kind":"bot","madeAt":1798534168262000,"usedAt":1798534168262000}}');
INSERT INTO public.records VALUES ('credential/FTyfNP3Jw3COnSIKP-cZ2ybwXM3ax17ejet13BDnyQU', '{"kind":"credential","key":"FTyfNP3Jw3COnSIKP-cZ2ybwXM3ax17ejet13BDnyQU","record":{"hash":"FTyfNP3Jw3COnSIKP-cZ2ybwXM3ax17ejet13BDnyQU","user":17,"kind":"visit","parent":"u6Fa2yGDEamn_KhIhaXbCA7J1a7XdT16N8VUuAkXlQI","madeAt":1798534168616000,"usedAt":1798534168616000}}');
INSERT INTO public.records VALUES ('credential/V3ZxvbEmY-udBiBWAN-mts7rArFDO8aB-iSVC-oRqKU', '{"kind":"credential","key":"V3ZxvbEmY-udBiBWAN-mts7rArFDO8aB-iSVC-oRqKU","record":{"hash":"V3ZxvbEmY-udBiBWAN-mts7rArFDO8aB-iSVC-oRqKU","user":133,"kind":"hook","madeAt":1798534168633000,"usedAt":1798534168633000}}');
INSERT INTO public.records VALUES ('credential/q45oOx6rq-c3tjisJ40IaeHUyVgf52FqdyzxFB_g9gw', '{"kind":"credential","key":"q45oOx6rq-c3tjisJ40IaeHUyVgf52FqdyzxFB_g9gw","record":{"hash":"q45oOx6rq-c3tjisJ40IaeHUyVgf52FqdyzxFB_g9gw","user":19,"kind":"visit","madeAt":1798534168650000,"usedAt":1798534168654000,"guest":146}}');
INSERT INTO public.records VALUES ('credential/u6Fa2yGDEamn_KhIhaXbCA7J1a7XdT16N8VUuAkXlQI', '{"kind":"credential","key":"u6Fa2yGDEamn_KhIhaXbCA7J1a7XdT16N8VUuAkXlQI","record":{"hash":"u6Fa2yGDEamn_KhIhaXbCA7J1a7XdT16N8VUuAkXlQI","user":17,"kind":"app","label":"laptop","madeAt":1798534168612000,"usedAt":1798534168612000}}');
INSERT INTO public.records VALUES ('credential/wESd3rvAS0WYfn22txSsqZTRSZXtboKUsYQSFZtEbRM', '{"kind":"credential","key":"wESd3rvAS0WYfn22txSsqZTRSZXtboKUsYQSFZtEbRM","record":{"hash":"wESd3rvAS0WYfn22txSsqZTRSZXtboKUsYQSFZtEbRM","user":4,"kind":"login","label":"node","madeAt":1797842968161000,"usedAt":1798706968701000}}');
INSERT INTO public.records VALUES ('credential/yNe0agSJ8TZO9od_rnPOAjTaHsGDn2lXNCdeh1JPShc', '{"kind":"credential","key":"yNe0agSJ8TZO9od_rnPOAjTaHsGDn2lXNCdeh1JPShc","record":{"hash":"yNe0agSJ8TZO9od_rnPOAjTaHsGDn2lXNCdeh1JPShc","user":40,"kind":"visit","madeAt":1798534168303000,"usedAt":1798534168303000}}');
INSERT INTO public.records VALUES ('erasure/135', '{"kind":"erasure","key":135,"record":{"user":135,"withMessages":false,"left":{"after":0,"through":142}}}');
INSERT INTO public.records VALUES ('invitation/PrCPeTYFLvvFXOpprSrHU_huk2xvg8oaH2f40ORG1kI', '{"kind":"invitation","key":"PrCPeTYFLvvFXOpprSrHU_huk2xvg8oaH2f40ORG1kI","record":{"hash":"PrCPeTYFLvvFXOpprSrHU_huk2xvg8oaH2f40ORG1kI","issuer":4,"issuedAt":1798534168629000,"uses":30,"lasts":604800000000}}');
INSERT INTO public.records VALUES ('invitation/rB6atKrFnyLSLS1fwuZkyI-U4I4lar0QpJSpA-FfLeU', '{"kind":"invitation","key":"rB6atKrFnyLSLS1fwuZkyI-U4I4lar0QpJSpA-FfLeU","record":{"hash":"rB6atKrFnyLSLS1fwuZkyI-U4I4lar0QpJSpA-FfLeU","issuer":4,"issuedAt":1798534168643000}}');
INSERT INTO public.records VALUES ('key/test', '{"kind":"key","key":"test","record":{"purpose":"test","secret":"secret"}}');
INSERT INTO public.records VALUES ('membership/1/133', '{"kind":"membership","key":"1/133","record":{"room":1,"user":133,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/1/17', '{"kind":"membership","key":"1/17","record":{"room":1,"user":17,"readThrough":119,"readAt":1798534168619000,"hiddenOn":["irc"]}}');
INSERT INTO public.records VALUES ('membership/1/22', '{"kind":"membership","key":"1/22","record":{"room":1,"user":22,"seen":true,"alias":"Tick"}}');
INSERT INTO public.records VALUES ('membership/1/4', '{"kind":"membership","key":"1/4","record":{"room":1,"user":4,"readThrough":67}}');
INSERT INTO public.records VALUES ('membership/1/40', '{"kind":"membership","key":"1/40","record":{"room":1,"user":40,"seen":true}}');
INSERT INTO public.records VALUES ('membership/151/22', '{"kind":"membership","key":"151/22","record":{"room":151,"user":22,"seen":true,"alias":"Tock"}}');
INSERT INTO public.records VALUES ('membership/151/4', '{"kind":"membership","key":"151/4","record":{"room":151,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/173/4', '{"kind":"membership","key":"173/4","record":{"room":173,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/48/19', '{"kind":"membership","key":"48/19","record":{"room":48,"user":19,"standing":"removed"}}');
INSERT INTO public.records VALUES ('membership/48/4', '{"kind":"membership","key":"48/4","record":{"room":48,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/56/4', '{"kind":"membership","key":"56/4","record":{"room":56,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/64/17', '{"kind":"membership","key":"64/17","record":{"room":64,"user":17,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/64/4', '{"kind":"membership","key":"64/4","record":{"room":64,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/83/17', '{"kind":"membership","key":"83/17","record":{"room":83,"user":17,"standing":"joined","since":85}}');
INSERT INTO public.records VALUES ('membership/83/4', '{"kind":"membership","key":"83/4","record":{"room":83,"user":4,"standing":"added","notify":"all","starred":true,"readThrough":67,"since":4}}');
INSERT INTO public.records VALUES ('membership/99/17', '{"kind":"membership","key":"99/17","record":{"room":99,"user":17,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/99/19', '{"kind":"membership","key":"99/19","record":{"room":99,"user":19,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/99/4', '{"kind":"membership","key":"99/4","record":{"room":99,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('room/1', '{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797842967427000,"handle":"lobby","purged":{"through":12,"sentAt":1797842968202000},"enteredAt":1798534168284000}}');
INSERT INTO public.records VALUES ('room/151', '{"kind":"room","key":151,"record":{"name":"attic","access":"members","id":151,"createdAt":1798534168660000,"handle":"attic","host":4,"enteredAt":1798534168668000}}');
INSERT INTO public.records VALUES ('room/173', '{"kind":"room","key":173,"record":{"name":"cleared","access":"members","id":173,"createdAt":1798534168691000,"handle":"cleared","host":4}}');
INSERT INTO public.records VALUES ('room/48', '{"kind":"room","key":48,"record":{"name":"Plans 計画","access":"members","id":48,"createdAt":1798534168317000,"handle":"Plans_計画","host":4,"topic":"What next","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$hGiX8m1wwKG0m8hTwWql0w$fFmwmEJZiy8TsgD0jd/DNZ/mslUJIXTI404Iv7IIPrg"}}');
INSERT INTO public.records VALUES ('room/56', '{"kind":"room","key":56,"record":{"name":"short-lived","access":"open","id":56,"createdAt":1798534168348000,"handle":"short-lived","host":4,"deleted":{"seq":62,"at":1798534168374000,"users":[4,17,19,20,22,40,45]}}}');
INSERT INTO public.records VALUES ('room/64', '{"kind":"room","key":64,"record":{"name":"dm-dw0vosol6l","access":"private","pair":[4,17],"id":64,"createdAt":1798534168380000,"handle":"dm-dw0vosol6l","host":4}}');
INSERT INTO public.records VALUES ('room/83', '{"kind":"room","key":83,"record":{"name":"chess","access":"members","optional":true,"id":83,"createdAt":1798534168440000,"handle":"chess","host":4,"pins":[87],"archived":true,"title":"Chess club"}}');
INSERT INTO public.records VALUES ('room/99', '{"kind":"room","key":99,"record":{"name":"dm-6y2cnz8vax","access":"private","group":[4,17,19],"id":99,"createdAt":1798534168474000,"handle":"dm-6y2cnz8vax","host":4}}');
INSERT INTO public.records VALUES ('round/round', '{"kind":"round","key":"round","record":{"through":110,"owed":[],"gateway":"353be735ca3f"}}');
INSERT INTO public.records VALUES ('server/server', '{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"rewinds":[{"seq":178,"at":1798706968701001}]}}');
INSERT INTO public.records VALUES ('session/353be735ca3f-0', '{"kind":"session","key":"353be735ca3f-0","record":{"id":"353be735ca3f-0","user":17,"gateway":"353be735ca3f","via":"tomsg","receives":"all","activeUntil":1799138968269000}}');
INSERT INTO public.records VALUES ('session/353be735ca3f-1', '{"kind":"session","key":"353be735ca3f-1","record":{"id":"353be735ca3f-1","user":22,"gateway":"353be735ca3f","via":"websocket","receives":[1],"credential":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","activeUntil":1799138968280000}}');
INSERT INTO public.records VALUES ('session/353be735ca3f-3', '{"kind":"session","key":"353be735ca3f-3","record":{"id":"353be735ca3f-3","user":40,"gateway":"353be735ca3f","via":"websocket","receives":[1],"credential":"yNe0agSJ8TZO9od_rnPOAjTaHsGDn2lXNCdeh1JPShc","activeUntil":1799138968305000}}');
INSERT INTO public.records VALUES ('session/353be735ca3f-4', '{"kind":"session","key":"353be735ca3f-4","record":{"id":"353be735ca3f-4","user":45,"gateway":"353be735ca3f","via":"websocket","receives":[],"activeUntil":1799138968313000}}');
INSERT INTO public.records VALUES ('session/353be735ca3f-5', '{"kind":"session","key":"353be735ca3f-5","record":{"id":"353be735ca3f-5","user":17,"gateway":"353be735ca3f","via":"websocket","receives":[],"credential":"FTyfNP3Jw3COnSIKP-cZ2ybwXM3ax17ejet13BDnyQU","activeUntil":1799138968618000}}');
INSERT INTO public.records VALUES ('session/353be735ca3f-6', '{"kind":"session","key":"353be735ca3f-6","record":{"id":"353be735ca3f-6","user":125,"gateway":"353be735ca3f","via":"irc","receives":"all","nickname":"nick","away":"out"}}');
INSERT INTO public.records VALUES ('session/353be735ca3f-8', '{"kind":"session","key":"353be735ca3f-8","record":{"id":"353be735ca3f-8","user":22,"gateway":"353be735ca3f","via":"websocket","receives":[151],"credential":"Awhw40EYlbfXmo1Ubsorcls6mfjQi3yxF8kx_nj4P5Y","activeUntil":1799138968666000}}');
INSERT INTO public.records VALUES ('subscription/fs4f6sfK2YL8atQj', '{"kind":"subscription","key":"fs4f6sfK2YL8atQj","record":{"id":"fs4f6sfK2YL8atQj","user":17,"credential":"3AMH_cVNzmueftjw_nGZzobQJMGwNfyvXoKCQVsmo10","endpoint":"https://push.invalid/x","keys":{"p256dh":"a","auth":"b"},"hidesText":true}}');
INSERT INTO public.records VALUES ('ticket/S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4', '{"kind":"ticket","key":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","record":{"hash":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","issuedAt":1798534168609000}}');
INSERT INTO public.records VALUES ('ticket/qhxD069peTsn3mIoQQSEWnygg7qBaspLNXPmYUu5sh4', '{"kind":"ticket","key":"qhxD069peTsn3mIoQQSEWnygg7qBaspLNXPmYUu5sh4","record":{"hash":"qhxD069peTsn3mIoQQSEWnygg7qBaspLNXPmYUu5sh4","issuedAt":1798534168611000,"user":19}}');
INSERT INTO public.records VALUES ('user/125', '{"kind":"user","key":125,"record":{"id":125,"name":"guest-0s2cgr","handle":"guest-0s2cgr","role":"guest","kind":"anonymous","seenAt":1798534168622000,"displayName":"nick"}}');
INSERT INTO public.records VALUES ('user/133', '{"kind":"user","key":133,"record":{"id":133,"name":"alerts","handle":"alerts","role":"member","kind":"bot","hook":1,"introduced":{"seq":133,"at":1798534168633000}}}');
INSERT INTO public.records VALUES ('user/135', '{"kind":"user","key":135,"record":{"id":135,"name":"deleted-gblwf8","handle":"deleted-gblwf8","kind":"person","role":"member","introduced":{"seq":135,"at":1798534168637000},"banned":true,"erased":true}}');
INSERT INTO public.records VALUES ('user/146', '{"kind":"user","key":146,"record":{"id":146,"name":"guest-7ngv49","handle":"guest-7ngv49","role":"guest","kind":"anonymous","seenAt":1798534168654000}}');
INSERT INTO public.records VALUES ('user/17', '{"kind":"user","key":17,"record":{"id":17,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$dLmsl13ZcgmZNg4lOzXzCw$9fHkWKz1WlzLYWzPkErY45Ru57CtDKz/uIJFsv1Qhgc","introduced":{"seq":17,"at":1798534168259000},"pausedUntil":1798620568608000,"identity":{"issuer":"https://id.invalid","subject":"1"},"vouchedAt":1798534168609000}}');
INSERT INTO public.records VALUES ('user/19', '{"kind":"user","key":19,"record":{"id":19,"name":"gus","handle":"gus","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$avCykdiFBdib5Q8TlPk1fA$q0p1dlZdKKebnzTRdAVj6B0SU9FHufqAqZpkDHGtaw0","introduced":{"seq":19,"at":1798534168260000}}}');
INSERT INTO public.records VALUES ('user/20', '{"kind":"user","key":20,"record":{"id":20,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$qdcSxoTOclBsODd1Ti7nIA$y2p71o1ETuztxJJkgBpRkol6kFxpQRw8LuowDSjgoR4","introduced":{"seq":20,"at":1798534168260001},"banned":true}}');
INSERT INTO public.records VALUES ('user/22', '{"kind":"user","key":22,"record":{"id":22,"name":"clock","handle":"clock","role":"member","kind":"bot","introduced":{"seq":22,"at":1798534168262000}}}');
INSERT INTO public.records VALUES ('user/4', '{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$0LjjeCscd9n48qukwFG4RQ$QwJHhsPozWHFZYPFVVaOtznjEOmMlslQpSzPvb0DRGo","introduced":{"seq":4,"at":1797842968161000},"purgedThrough":8,"blocked":[20],"picture":"Fa087ff2766fd59a69815f4548b5d6080"}}');
INSERT INTO public.records VALUES ('user/40', '{"kind":"user","key":40,"record":{"id":40,"name":"guest-9h49ys","handle":"guest-9h49ys","role":"guest","kind":"anonymous","displayName":"Visitor","introduced":{"seq":75,"at":1798534168421000}}}');
INSERT INTO public.records VALUES ('user/45', '{"kind":"user","key":45,"record":{"id":45,"name":"guest-kou1rf","handle":"guest-kou1rf","role":"guest","kind":"anonymous","seenAt":1798534168312000}}');

INSERT INTO public.room_calls VALUES (83, 87, 4, ',17,');
INSERT INTO public.room_calls VALUES (83, 88, 17, NULL);

INSERT INTO public.threads VALUES (67, 1, 1798534168405000);
INSERT INTO public.threads VALUES (87, 1, 1798534168450000);

ALTER TABLE ONLY public.calls
    ADD CONSTRAINT calls_pkey PRIMARY KEY (called, room, message);

ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (seq);

ALTER TABLE ONLY public.file_chunks
    ADD CONSTRAINT file_chunks_pkey PRIMARY KEY (file, n);

ALTER TABLE ONLY public.file_totals
    ADD CONSTRAINT file_totals_pkey PRIMARY KEY (owner);

ALTER TABLE ONLY public.files
    ADD CONSTRAINT files_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.gateways
    ADD CONSTRAINT gateways_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.head
    ADD CONSTRAINT head_pkey PRIMARY KEY (single);

ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (version);

ALTER TABLE ONLY public.reactions
    ADD CONSTRAINT reactions_pkey PRIMARY KEY (message, emoji, reactor);

ALTER TABLE ONLY public.receipts
    ADD CONSTRAINT receipts_pkey PRIMARY KEY (writer);

ALTER TABLE ONLY public.records
    ADD CONSTRAINT records_pkey PRIMARY KEY (key);

ALTER TABLE ONLY public.reindexing
    ADD CONSTRAINT reindexing_pkey PRIMARY KEY (through);

ALTER TABLE ONLY public.room_calls
    ADD CONSTRAINT room_calls_pkey PRIMARY KEY (message);

ALTER TABLE ONLY public.threads
    ADD CONSTRAINT threads_pkey PRIMARY KEY (root);

CREATE INDEX calls_by_message ON public.calls USING btree (message);

CREATE INDEX events_by_message ON public.events USING btree (message) WHERE (message <> seq);

CREATE INDEX events_by_notice ON public.events USING btree (room, seq) WHERE (type = ANY (ARRAY['room-gained'::text, 'room-lost'::text, 'room-changed'::text]));

CREATE INDEX events_by_room ON public.events USING btree (room, seq) WHERE (room IS NOT NULL);

CREATE INDEX events_by_type ON public.events USING btree (type, seq) WHERE (message IS NULL);

CREATE INDEX files_by_message ON public.files USING btree (message) WHERE (message IS NOT NULL);

CREATE INDEX files_by_owner ON public.files USING btree (owner, state);

CREATE INDEX files_by_state ON public.files USING btree (state, at);

CREATE INDEX message_search ON public.messages USING gin (array_to_tsvector(string_to_array(terms, ' '::text))) WITH (gin_pending_list_limit='256');

CREATE INDEX messages_by_deletion ON public.messages USING btree (deleted_seq) WHERE (deleted_seq IS NOT NULL);

CREATE UNIQUE INDEX messages_by_key ON public.messages USING btree (author, room, send_key) WHERE (send_key IS NOT NULL);

CREATE INDEX messages_by_parent ON public.messages USING btree (parent) WHERE (parent IS NOT NULL);

CREATE INDEX messages_by_room ON public.messages USING btree (room, id);

CREATE INDEX messages_by_thread ON public.messages USING btree (thread, id) WHERE (thread IS NOT NULL);

CREATE INDEX room_calls_on_all ON public.room_calls USING btree (room, message) WHERE (online IS NULL);

CREATE INDEX room_calls_on_some ON public.room_calls USING btree (room, message) WHERE (online IS NOT NULL);

