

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
    reactions text,
    extras text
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

CREATE TABLE public.reinspecting (
    id text NOT NULL COLLATE pg_catalog."C"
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

INSERT INTO public.calls VALUES (20, 1, 70, 4, 1);
INSERT INTO public.calls VALUES (186, 158, 212, 4, 1);
INSERT INTO public.calls VALUES (4, 1, 71, 20, 0);
INSERT INTO public.calls VALUES (4, 88, 93, 20, 0);

INSERT INTO public.events VALUES (1, 1798164322223000, 'room-created', 1, NULL, '{"users":[]}', NULL, NULL);
INSERT INTO public.events VALUES (4, 1798164323099000, 'user-introduced', NULL, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (13, 1798164323167000, 'message-sent', 1, 13, NULL, NULL, NULL);
INSERT INTO public.events VALUES (15, 1798682723185000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"uhFXFHvjhh7-xLYA7bs4kdhEWvYF5j_VxI0Am5p3yf4","record":{"hash":"uhFXFHvjhh7-xLYA7bs4kdhEWvYF5j_VxI0Am5p3yf4","user":4,"kind":"login","label":"node","madeAt":1798164323099000,"usedAt":1798682723185000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (16, 1798855523207000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1798164322223000,"handle":"lobby","purged":{"through":14,"sentAt":1798164323156000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (17, 1798855523214000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$dAUerPahLRJ42xo9lhNk4w$5DZONxcQjKiUiYXA4/ftNOWP3kNZRopcXRIGbGRHrg0","introduced":{"seq":4,"at":1798164323099000},"pausedUntil":1798164324145000,"purgedThrough":8}}]}', NULL, NULL);
INSERT INTO public.events VALUES (18, 1798855523216000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"6/4"},{"kind":"room","key":6}]}', NULL, NULL);
INSERT INTO public.events VALUES (19, 1798855523220000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"purgedEvents":{"pause-changed":10}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (20, 1798855523230000, 'user-introduced', NULL, NULL, '{"user":20}', NULL, NULL);
INSERT INTO public.events VALUES (21, 1798855523231000, 'user-introduced', NULL, NULL, '{"user":21}', NULL, NULL);
INSERT INTO public.events VALUES (22, 1798855523231001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":20,"record":{"id":20,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$F8uPIMy06u8cbWuSN5QAWw$nQrDFRwTmisSQOVEm3rzy0YaAs2WfUhdJ2I+J06rEgI","introduced":{"seq":20,"at":1798855523230000}}},{"kind":"user","key":21,"record":{"id":21,"name":"gus","handle":"gus","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$vq5pGVlJCVFH0Q8g6+1KNw$4qXIBOSD82Sbh4ZPjkKYg08Mbrk8XgjbXVv01gTG7xE","introduced":{"seq":21,"at":1798855523231000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (23, 1798855523233000, 'user-introduced', NULL, NULL, '{"user":23}', NULL, NULL);
INSERT INTO public.events VALUES (24, 1798855523233001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":23,"record":{"id":23,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$psluGdfpDdlJu5M53nCaJQ$ldpRC/EJzlYvpDJTXhgB4vnEsua+p84aThs1p/1ucbA","introduced":{"seq":23,"at":1798855523233000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (25, 1798855523234000, 'user-introduced', NULL, NULL, '{"user":25}', NULL, NULL);
INSERT INTO public.events VALUES (26, 1798855523234001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":25,"record":{"id":25,"name":"clock","handle":"clock","role":"member","kind":"bot","introduced":{"seq":25,"at":1798855523234000}}},{"kind":"credential","key":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","record":{"hash":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","user":25,"kind":"bot","madeAt":1798855523234000,"usedAt":1798855523234000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (27, 1798855523243000, 'status-changed', NULL, NULL, '{"user":20,"sessions":1,"active":true,"via":["tomsg"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (28, 1798855523243001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-0","record":{"id":"435995ec9061-0","user":20,"gateway":"435995ec9061","via":"tomsg","receives":"all","activeUntil":1799460323243000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (29, 1798855523258000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-1","record":{"id":"435995ec9061-1","user":25,"gateway":"435995ec9061","via":"websocket","receives":[],"credential":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","activeUntil":1799460323258000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (30, 1798855523263000, 'listing-changed', NULL, NULL, '{"users":[25],"rooms":[1],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (31, 1798855523263001, 'status-changed', NULL, NULL, '{"user":25,"sessions":1,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (32, 1798855523263002, 'arrived', 1, NULL, '{"user":25}', NULL, NULL);
INSERT INTO public.events VALUES (33, 1798855523263003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/25","record":{"room":1,"user":25,"seen":true}},{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1798164322223000,"handle":"lobby","purged":{"through":14,"sentAt":1798164323156000},"enteredAt":1798855523263000}},{"kind":"session","key":"435995ec9061-1","record":{"id":"435995ec9061-1","user":25,"gateway":"435995ec9061","via":"websocket","receives":[1],"credential":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","activeUntil":1799460323258000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (34, 1798855523270000, 'arrived', 1, NULL, '{"user":23}', NULL, NULL);
INSERT INTO public.events VALUES (35, 1798855523270001, 'status-changed', NULL, NULL, '{"user":23,"sessions":1,"active":true,"via":["tomsg"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (36, 1798855523270002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-2","record":{"id":"435995ec9061-2","user":23,"gateway":"435995ec9061","via":"tomsg","receives":"all","activeUntil":1799460323270000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (37, 1798855523276000, 'session-ended', NULL, NULL, '{"session":"435995ec9061-2","reason":"ban"}', NULL, NULL);
INSERT INTO public.events VALUES (38, 1798855523276001, 'status-changed', NULL, NULL, '{"user":23,"sessions":0,"active":false,"via":[],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (39, 1798855523276002, 'departed', 1, NULL, '{"user":23}', NULL, NULL);
INSERT INTO public.events VALUES (40, 1798855523276003, 'listing-changed', NULL, NULL, '{"users":[23],"rooms":[1],"listed":false}', NULL, NULL);
INSERT INTO public.events VALUES (41, 1798855523276004, 'user-changed', NULL, NULL, '{"user":23}', NULL, NULL);
INSERT INTO public.events VALUES (42, 1798855523276005, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"uhFXFHvjhh7-xLYA7bs4kdhEWvYF5j_VxI0Am5p3yf4","record":{"hash":"uhFXFHvjhh7-xLYA7bs4kdhEWvYF5j_VxI0Am5p3yf4","user":4,"kind":"login","label":"node","madeAt":1798164323099000,"usedAt":1798855523276000}},{"kind":"session","key":"435995ec9061-2"},{"kind":"user","key":23,"record":{"id":23,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$psluGdfpDdlJu5M53nCaJQ$ldpRC/EJzlYvpDJTXhgB4vnEsua+p84aThs1p/1ucbA","introduced":{"seq":23,"at":1798855523233000},"banned":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (43, 1798855523298000, 'guest-admitted', NULL, NULL, '{"user":43}', NULL, NULL);
INSERT INTO public.events VALUES (44, 1798855523298001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":43,"record":{"id":43,"name":"guest-xdjejb","handle":"guest-xdjejb","role":"guest","kind":"anonymous","seenAt":1798855523298000}},{"kind":"credential","key":"ElIJfzSKJkzhpjwjsyCyXYKxe1Pbw6xMsCbRKPXtWJI","record":{"hash":"ElIJfzSKJkzhpjwjsyCyXYKxe1Pbw6xMsCbRKPXtWJI","user":43,"kind":"visit","madeAt":1798855523298000,"usedAt":1798855523298000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (45, 1798855523300000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-3","record":{"id":"435995ec9061-3","user":43,"gateway":"435995ec9061","via":"websocket","receives":[],"credential":"ElIJfzSKJkzhpjwjsyCyXYKxe1Pbw6xMsCbRKPXtWJI","activeUntil":1799460323300000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (46, 1798855523302000, 'arrived', 1, NULL, '{"user":43}', NULL, NULL);
INSERT INTO public.events VALUES (47, 1798855523302001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/43","record":{"room":1,"user":43,"seen":true}},{"kind":"session","key":"435995ec9061-3","record":{"id":"435995ec9061-3","user":43,"gateway":"435995ec9061","via":"websocket","receives":[1],"credential":"ElIJfzSKJkzhpjwjsyCyXYKxe1Pbw6xMsCbRKPXtWJI","activeUntil":1799460323300000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (48, 1798855523307000, 'guest-admitted', NULL, NULL, '{"user":48}', NULL, NULL);
INSERT INTO public.events VALUES (49, 1798855523307001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":48,"record":{"id":48,"name":"guest-0bqko9","handle":"guest-0bqko9","role":"guest","kind":"anonymous","seenAt":1798855523307000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (50, 1798855523309000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-4","record":{"id":"435995ec9061-4","user":48,"gateway":"435995ec9061","via":"websocket","receives":[],"activeUntil":1799460323309000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (51, 1798855523313000, 'room-created', 51, NULL, '{"users":[4,20,25],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (52, 1798855523313001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":51,"record":{"name":"Plans 計画","access":"members","id":51,"createdAt":1798855523313000,"handle":"Plans_計画","host":4}},{"kind":"membership","key":"51/4","record":{"room":51,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (53, 1798855523324000, 'room-changed', 51, NULL, '{"by":4,"changes":["topic"],"hasPassword":true}', NULL, NULL);
INSERT INTO public.events VALUES (54, 1798855523324001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":51,"record":{"name":"Plans 計画","access":"members","id":51,"createdAt":1798855523313000,"handle":"Plans_計画","host":4,"topic":"What next","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$QLyGRI68JBa+EpedD3SDbg$Wao5Gljl3e+LubHmV5qsn7Q0SXpaqs7FreqpZlNIPps","topicSet":{"at":1798855523324000,"by":4}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (55, 1798855523332000, 'room-gained', 51, NULL, '{"by":4,"users":[21],"added":true}', NULL, NULL);
INSERT INTO public.events VALUES (56, 1798855523332001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"51/21","record":{"room":51,"user":21,"standing":"added","since":55}}]}', NULL, NULL);
INSERT INTO public.events VALUES (57, 1798855523339000, 'room-lost', 51, NULL, '{"by":4,"users":[21],"reason":"removed"}', NULL, NULL);
INSERT INTO public.events VALUES (58, 1798855523339001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"51/21","record":{"room":51,"user":21,"standing":"removed","since":55}}]}', NULL, NULL);
INSERT INTO public.events VALUES (59, 1798855523344000, 'room-created', 59, NULL, '{"users":[4,20,25],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (60, 1798855523344001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":59,"record":{"name":"short-lived","access":"members","id":59,"createdAt":1798855523344000,"handle":"short-lived","host":4}},{"kind":"membership","key":"59/4","record":{"room":59,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (61, 1798855523350000, 'room-gained', 59, NULL, '{"by":4,"users":[21,23,43,48],"unlisted":[23,43,48],"added":false}', NULL, NULL);
INSERT INTO public.events VALUES (62, 1798855523350001, 'listing-changed', NULL, NULL, '{"users":[21],"rooms":[59],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (63, 1798855523350002, 'room-changed', 59, NULL, '{"by":4,"changes":[]}', NULL, NULL);
INSERT INTO public.events VALUES (64, 1798855523350003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":59,"record":{"name":"short-lived","access":"open","id":59,"createdAt":1798855523344000,"handle":"short-lived","host":4,"openedTo":{"guest":61}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (65, 1798855523356000, 'room-deleted', 59, NULL, '{"users":[4,20,21,23,25,43,48],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (66, 1798855523356001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":59,"record":{"name":"short-lived","access":"open","id":59,"createdAt":1798855523344000,"handle":"short-lived","host":4,"openedTo":{"guest":61},"deleted":{"seq":65,"at":1798855523356000,"users":[4,20,21,23,25,43,48]}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (67, 1798855523364000, 'room-created', 67, NULL, '{"users":[4,20],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (68, 1798855523364001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":67,"record":{"name":"dm-d7jb67th0c","access":"private","pair":[4,20],"id":67,"createdAt":1798855523364000,"handle":"dm-d7jb67th0c","host":4}},{"kind":"membership","key":"67/4","record":{"room":67,"user":4,"standing":"added"}},{"kind":"membership","key":"67/20","record":{"room":67,"user":20,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (69, 1798855523370000, 'message-sent', 67, 69, NULL, NULL, NULL);
INSERT INTO public.events VALUES (70, 1798855523376000, 'message-sent', 1, 70, NULL, NULL, NULL);
INSERT INTO public.events VALUES (71, 1798855523393000, 'message-sent', 1, 71, NULL, NULL, NULL);
INSERT INTO public.events VALUES (72, 1798855523393001, 'room-read', 1, NULL, '{"user":20,"through":71}', NULL, NULL);
INSERT INTO public.events VALUES (73, 1798855523393002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/20","record":{"room":1,"user":20,"readThrough":71}}]}', NULL, NULL);
INSERT INTO public.events VALUES (74, 1798855523399000, 'renamed', 1, NULL, '{"user":25,"alias":"Tick"}', NULL, NULL);
INSERT INTO public.events VALUES (75, 1798855523399001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/25","record":{"room":1,"user":25,"seen":true,"alias":"Tick"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (76, 1798855523403000, 'message-sent', 1, 76, NULL, 'draft', NULL);
INSERT INTO public.events VALUES (77, 1798855523407000, 'message-edited', 1, 76, '{"alias":"Tick"}', NULL, NULL);
INSERT INTO public.events VALUES (78, 1798855523411000, 'renamed', 1, NULL, '{"user":43,"displayName":"Visitor"}', NULL, NULL);
INSERT INTO public.events VALUES (79, 1798855523411001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":43,"record":{"id":43,"name":"guest-xdjejb","handle":"guest-xdjejb","role":"guest","kind":"anonymous","seenAt":1798855523298000,"displayName":"Visitor"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (80, 1798855523414000, 'user-introduced', NULL, NULL, '{"user":43,"addedTo":[]}', NULL, NULL);
INSERT INTO public.events VALUES (81, 1798855523414001, 'listing-changed', NULL, NULL, '{"users":[43],"rooms":[1],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (82, 1798855523414002, 'status-changed', NULL, NULL, '{"user":43,"sessions":1,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (83, 1798855523414003, 'message-sent', 1, 83, NULL, NULL, NULL);
INSERT INTO public.events VALUES (84, 1798855523414004, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":43,"record":{"id":43,"name":"guest-xdjejb","handle":"guest-xdjejb","role":"guest","kind":"anonymous","displayName":"Visitor","introduced":{"seq":80,"at":1798855523414000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (85, 1798855523419000, 'message-deleted', 1, 83, '{"by":43}', NULL, NULL);
INSERT INTO public.events VALUES (86, 1798855523424000, 'room-read', 1, NULL, '{"user":4,"through":70}', NULL, NULL);
INSERT INTO public.events VALUES (87, 1798855523424001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/4","record":{"room":1,"user":4,"readThrough":70}}]}', NULL, NULL);
INSERT INTO public.events VALUES (88, 1798855523431000, 'room-created', 88, NULL, '{"users":[4],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (89, 1798855523431001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":88,"record":{"name":"chess","access":"members","optional":true,"id":88,"createdAt":1798855523431000,"handle":"chess","host":4}},{"kind":"membership","key":"88/4","record":{"room":88,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (90, 1798855523434000, 'room-gained', 88, NULL, '{"by":20,"users":[20],"added":true}', NULL, NULL);
INSERT INTO public.events VALUES (91, 1798855523434001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"88/20","record":{"room":88,"user":20,"standing":"joined","since":90}}]}', NULL, NULL);
INSERT INTO public.events VALUES (92, 1798855523438000, 'message-sent', 88, 92, NULL, NULL, NULL);
INSERT INTO public.events VALUES (93, 1798855523443000, 'message-sent', 88, 93, NULL, NULL, NULL);
INSERT INTO public.events VALUES (94, 1798855523443001, 'room-read', 88, NULL, '{"user":20,"through":93}', NULL, NULL);
INSERT INTO public.events VALUES (95, 1798855523443002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"88/20","record":{"room":88,"user":20,"standing":"joined","since":90,"readThrough":93}}]}', NULL, NULL);
INSERT INTO public.events VALUES (96, 1798855523446000, 'pin-changed', 88, NULL, '{"pin":92,"isPinned":true,"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (97, 1798855523446001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":88,"record":{"name":"chess","access":"members","optional":true,"id":88,"createdAt":1798855523431000,"handle":"chess","host":4,"pins":[92]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (98, 1798855523451000, 'preferences-changed', 88, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (99, 1798855523451001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"88/4","record":{"room":88,"user":4,"standing":"added","notify":"all","starred":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (100, 1798855523455000, 'room-read', 88, NULL, '{"user":4,"through":92}', NULL, NULL);
INSERT INTO public.events VALUES (101, 1798855523455001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"88/4","record":{"room":88,"user":4,"standing":"added","notify":"all","starred":true,"readThrough":92}}]}', NULL, NULL);
INSERT INTO public.events VALUES (102, 1798855523461000, 'room-read', 88, NULL, '{"user":4,"through":70,"back":true}', NULL, NULL);
INSERT INTO public.events VALUES (103, 1798855523461001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"88/4","record":{"room":88,"user":4,"standing":"added","notify":"all","starred":true,"readThrough":70,"since":4,"markedUnread":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (104, 1798855523468000, 'room-changed', 88, NULL, '{"by":4,"changes":["title","archived"]}', NULL, NULL);
INSERT INTO public.events VALUES (105, 1798855523468001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":88,"record":{"name":"chess","access":"members","optional":true,"id":88,"createdAt":1798855523431000,"handle":"chess","host":4,"pins":[92],"archived":true,"title":"Chess club","topicSet":{"at":1798855523468000,"by":4}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (106, 1798855523473000, 'room-created', 106, NULL, '{"users":[4,20,21],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (107, 1798855523473001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":106,"record":{"name":"dm-5ry06yszix","access":"private","group":[4,20,21],"id":106,"createdAt":1798855523473000,"handle":"dm-5ry06yszix","host":4}},{"kind":"membership","key":"106/4","record":{"room":106,"user":4,"standing":"added"}},{"kind":"membership","key":"106/20","record":{"room":106,"user":20,"standing":"added"}},{"kind":"membership","key":"106/21","record":{"room":106,"user":21,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (108, 1798855523478000, 'blocks-changed', NULL, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (109, 1798855523478001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$dAUerPahLRJ42xo9lhNk4w$5DZONxcQjKiUiYXA4/ftNOWP3kNZRopcXRIGbGRHrg0","introduced":{"seq":4,"at":1798164323099000},"pausedUntil":1798164324145000,"purgedThrough":8,"blocked":[23]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (110, 1798855523576000, 'message-sent', 1, 110, NULL, NULL, NULL);
INSERT INTO public.events VALUES (111, 1798855523590000, 'user-changed', NULL, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (112, 1798855523590001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$dAUerPahLRJ42xo9lhNk4w$5DZONxcQjKiUiYXA4/ftNOWP3kNZRopcXRIGbGRHrg0","introduced":{"seq":4,"at":1798164323099000},"pausedUntil":1798164324145000,"purgedThrough":8,"blocked":[23],"picture":"F290d465ea90072ab24bf744aa90492c8"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (113, 1798855523596000, 'message-reacted', 1, 110, '{"user":4,"emoji":"👍","isAdded":true,"count":1}', NULL, NULL);
INSERT INTO public.events VALUES (114, 1798855523633000, 'message-reacted', 1, 110, '{"user":4,"emoji":"🎉","isAdded":true,"count":1}', NULL, NULL);
INSERT INTO public.events VALUES (115, 1798855523640000, 'message-reacted', 1, 110, '{"user":4,"emoji":"🎉","isAdded":false,"count":0}', NULL, NULL);
INSERT INTO public.events VALUES (116, 1798855523642000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"key","key":"test","record":{"purpose":"test","secret":"secret"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (117, 1798855523643000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"sU5eSUgZDEaOaWLsRDIGcHWRhvsYDMl2MyQ4bMsiOOI","record":{"hash":"sU5eSUgZDEaOaWLsRDIGcHWRhvsYDMl2MyQ4bMsiOOI","user":20,"kind":"login","label":"Firefox","madeAt":1798855523643000,"usedAt":1798855523643000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (118, 1798855523645000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"round","key":"round","record":{"through":117,"owed":[]}},{"kind":"subscription","key":"fs4f6sfK2YL8atQj","record":{"id":"fs4f6sfK2YL8atQj","user":20,"credential":"sU5eSUgZDEaOaWLsRDIGcHWRhvsYDMl2MyQ4bMsiOOI","endpoint":"https://push.invalid/x","keys":{"p256dh":"a","auth":"b"},"hidesText":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (119, 1798855523646000, 'pause-changed', NULL, NULL, '{"user":20}', NULL, NULL);
INSERT INTO public.events VALUES (120, 1798855523646001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":20,"record":{"id":20,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$F8uPIMy06u8cbWuSN5QAWw$nQrDFRwTmisSQOVEm3rzy0YaAs2WfUhdJ2I+J06rEgI","introduced":{"seq":20,"at":1798855523230000},"pausedUntil":1798941923646000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (121, 1798855523647000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"ticket","key":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","record":{"hash":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","issuedAt":1798855523647000}},{"kind":"user","key":20,"record":{"id":20,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$F8uPIMy06u8cbWuSN5QAWw$nQrDFRwTmisSQOVEm3rzy0YaAs2WfUhdJ2I+J06rEgI","introduced":{"seq":20,"at":1798855523230000},"pausedUntil":1798941923646000,"identity":{"issuer":"https://id.invalid","subject":"1"},"vouchedAt":1798855523647000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (122, 1798855523648000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"ticket","key":"7gm38oznkeVlJWQVGLdvxS3X9fYS0UyAPh9x8msEqPE","record":{"hash":"7gm38oznkeVlJWQVGLdvxS3X9fYS0UyAPh9x8msEqPE","issuedAt":1798855523648000,"user":21}}]}', NULL, NULL);
INSERT INTO public.events VALUES (123, 1798855523649000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"4KSdbSK8eOr7zk_tU8ngA_NCmSuDffDQGWAs4lR8W_Y","record":{"hash":"4KSdbSK8eOr7zk_tU8ngA_NCmSuDffDQGWAs4lR8W_Y","user":20,"kind":"app","label":"laptop","madeAt":1798855523649000,"usedAt":1798855523649000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (124, 1798855523653000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"du8fw-d6dqdPx3ZAoeeuKGkM_VCLBexXEeUQiWhjdGs","record":{"hash":"du8fw-d6dqdPx3ZAoeeuKGkM_VCLBexXEeUQiWhjdGs","user":20,"kind":"visit","parent":"4KSdbSK8eOr7zk_tU8ngA_NCmSuDffDQGWAs4lR8W_Y","madeAt":1798855523653000,"usedAt":1798855523653000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (125, 1798855523655000, 'status-changed', NULL, NULL, '{"user":20,"sessions":2,"active":true,"via":["tomsg","websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (126, 1798855523655001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-5","record":{"id":"435995ec9061-5","user":20,"gateway":"435995ec9061","via":"websocket","receives":[],"credential":"du8fw-d6dqdPx3ZAoeeuKGkM_VCLBexXEeUQiWhjdGs","activeUntil":1799460323655000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (127, 1798855523657000, 'room-read', 1, NULL, '{"user":20,"through":126}', NULL, NULL);
INSERT INTO public.events VALUES (128, 1798855523657001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/20","record":{"room":1,"user":20,"readThrough":126,"readAt":1798855523656000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (129, 1798855523658000, 'room-hidden', 1, NULL, '{"user":20,"via":"irc","isHidden":true}', NULL, NULL);
INSERT INTO public.events VALUES (130, 1798855523658001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/20","record":{"room":1,"user":20,"readThrough":126,"readAt":1798855523656000,"hiddenOn":["irc"]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (131, 1798855523659000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"bookmark","key":"20/irc","record":{"user":20,"via":"irc","seq":130}}]}', NULL, NULL);
INSERT INTO public.events VALUES (132, 1798855523660000, 'guest-admitted', NULL, NULL, '{"user":132}', NULL, NULL);
INSERT INTO public.events VALUES (133, 1798855523660001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":132,"record":{"id":132,"name":"guest-hcxs9h","handle":"guest-hcxs9h","role":"guest","kind":"anonymous","seenAt":1798855523660000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (134, 1798855523662000, 'arrived', 1, NULL, '{"user":132}', NULL, NULL);
INSERT INTO public.events VALUES (135, 1798855523662001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-6","record":{"id":"435995ec9061-6","user":132,"gateway":"435995ec9061","via":"irc","receives":"all","activeUntil":1799460323662000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (136, 1798855523663000, 'renamed', 1, NULL, '{"user":132,"displayName":"nick"}', NULL, NULL);
INSERT INTO public.events VALUES (137, 1798855523663001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":132,"record":{"id":132,"name":"guest-hcxs9h","handle":"guest-hcxs9h","role":"guest","kind":"anonymous","seenAt":1798855523660000,"displayName":"nick"}},{"kind":"session","key":"435995ec9061-6","record":{"id":"435995ec9061-6","user":132,"gateway":"435995ec9061","via":"irc","receives":"all","activeUntil":1799460323662000,"nickname":"nick"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (138, 1798855523666000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-6","record":{"id":"435995ec9061-6","user":132,"gateway":"435995ec9061","via":"irc","receives":"all","nickname":"nick","away":"out"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (139, 1798855523671000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"invitation","key":"y1tCkCvcV6yVgbKVxZBusHP4BK6E6EHomG6lDv-ToGA","record":{"hash":"y1tCkCvcV6yVgbKVxZBusHP4BK6E6EHomG6lDv-ToGA","issuer":4,"issuedAt":1798855523671000,"uses":30,"lasts":604800000000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (140, 1798855523676000, 'user-introduced', NULL, NULL, '{"user":140}', NULL, NULL);
INSERT INTO public.events VALUES (141, 1798855523676001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":140,"record":{"id":140,"name":"alerts","handle":"alerts","role":"member","kind":"bot","hook":1,"introduced":{"seq":140,"at":1798855523676000}}},{"kind":"membership","key":"1/140","record":{"room":1,"user":140,"standing":"added"}},{"kind":"credential","key":"svoBF8iGfkP8ViOHX5yViyBIJAyMAnbVm3g_EATq1tE","record":{"hash":"svoBF8iGfkP8ViOHX5yViyBIJAyMAnbVm3g_EATq1tE","user":140,"kind":"hook","madeAt":1798855523676000,"usedAt":1798855523676000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (142, 1798855523680000, 'user-introduced', NULL, NULL, '{"user":142}', NULL, NULL);
INSERT INTO public.events VALUES (143, 1798855523680001, 'listing-changed', NULL, NULL, '{"users":[142],"rooms":[1,51],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (144, 1798855523680002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":142,"record":{"id":142,"name":"leaver","handle":"leaver","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$V+gCA5NznuXo8JB6qX/x9Q$76+GvmHiEvfVhTKQcCpzCvOldKhzeo9WRezokEpfzWU","introduced":{"seq":142,"at":1798855523680000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (145, 1798855523682000, 'listing-changed', NULL, NULL, '{"users":[142],"rooms":[1,51],"listed":false}', NULL, NULL);
INSERT INTO public.events VALUES (146, 1798855523682001, 'user-changed', NULL, NULL, '{"user":142}', NULL, NULL);
INSERT INTO public.events VALUES (147, 1798855523682002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"erasure","key":142,"record":{"user":142,"withMessages":false}},{"kind":"user","key":142,"record":{"id":142,"name":"leaver","handle":"leaver","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$V+gCA5NznuXo8JB6qX/x9Q$76+GvmHiEvfVhTKQcCpzCvOldKhzeo9WRezokEpfzWU","introduced":{"seq":142,"at":1798855523680000},"banned":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (148, 1798855523684000, 'user-changed', NULL, NULL, '{"user":142}', NULL, NULL);
INSERT INTO public.events VALUES (149, 1798855523684001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":142,"record":{"id":142,"name":"deleted-s5o8bp","handle":"deleted-s5o8bp","kind":"person","role":"member","introduced":{"seq":142,"at":1798855523680000},"banned":true,"erased":true}},{"kind":"erasure","key":142,"record":{"user":142,"withMessages":false,"left":{"after":0,"through":149}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (150, 1798855523689000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"invitation","key":"w4ujmHp-SXrK3gaf7DarKVyExgrWiaTUU9DDoN-4KMo","record":{"hash":"w4ujmHp-SXrK3gaf7DarKVyExgrWiaTUU9DDoN-4KMo","issuer":4,"issuedAt":1798855523689000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (151, 1798855523693000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"purgedEvents":{"pause-changed":10},"provider":"https://id.invalid","passwordsOff":1798855523693000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (152, 1798855523695000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"purgedEvents":{"pause-changed":10}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (153, 1798855523700000, 'guest-admitted', NULL, NULL, '{"user":153}', NULL, NULL);
INSERT INTO public.events VALUES (154, 1798855523700001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":153,"record":{"id":153,"name":"guest-t4f3hj","handle":"guest-t4f3hj","role":"guest","kind":"anonymous","seenAt":1798855523700000}},{"kind":"credential","key":"IO660u2Zs_N6Ew80EruXcBjZcG_CtYK8EIOmS4AI250","record":{"hash":"IO660u2Zs_N6Ew80EruXcBjZcG_CtYK8EIOmS4AI250","user":153,"kind":"visit","madeAt":1798855523700000,"usedAt":1798855523700000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (155, 1798855523702000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-7","record":{"id":"435995ec9061-7","user":153,"gateway":"435995ec9061","via":"websocket","receives":[],"credential":"IO660u2Zs_N6Ew80EruXcBjZcG_CtYK8EIOmS4AI250","activeUntil":1799460323702000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (156, 1798855523705000, 'session-ended', NULL, NULL, '{"session":"435995ec9061-7","reason":"login"}', NULL, NULL);
INSERT INTO public.events VALUES (157, 1798855523705001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-7"},{"kind":"credential","key":"IO660u2Zs_N6Ew80EruXcBjZcG_CtYK8EIOmS4AI250","record":{"hash":"IO660u2Zs_N6Ew80EruXcBjZcG_CtYK8EIOmS4AI250","user":21,"kind":"visit","madeAt":1798855523700000,"usedAt":1798855523705000,"guest":153}},{"kind":"user","key":153,"record":{"id":153,"name":"guest-t4f3hj","handle":"guest-t4f3hj","role":"guest","kind":"anonymous","seenAt":1798855523705000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (158, 1798855523712000, 'room-created', 158, NULL, '{"users":[4,20,21,23,25,43,48,132,140,142,153],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (159, 1798855523712001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":158,"record":{"name":"attic","access":"open","id":158,"createdAt":1798855523712000,"handle":"attic","host":4}},{"kind":"membership","key":"158/4","record":{"room":158,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (160, 1798855523719000, 'status-changed', NULL, NULL, '{"user":25,"sessions":2,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (161, 1798855523719001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-8","record":{"id":"435995ec9061-8","user":25,"gateway":"435995ec9061","via":"websocket","receives":[],"credential":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","activeUntil":1799460323719000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (162, 1798855523723000, 'listing-changed', NULL, NULL, '{"users":[25],"rooms":[158],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (163, 1798855523723001, 'status-changed', NULL, NULL, '{"user":25,"sessions":2,"active":true,"via":["websocket"],"counted":true,"rooms":[158]}', NULL, NULL);
INSERT INTO public.events VALUES (164, 1798855523723002, 'arrived', 158, NULL, '{"user":25}', NULL, NULL);
INSERT INTO public.events VALUES (165, 1798855523723003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"158/25","record":{"room":158,"user":25,"seen":true}},{"kind":"room","key":158,"record":{"name":"attic","access":"open","id":158,"createdAt":1798855523712000,"handle":"attic","host":4,"enteredAt":1798855523723000}},{"kind":"session","key":"435995ec9061-8","record":{"id":"435995ec9061-8","user":25,"gateway":"435995ec9061","via":"websocket","receives":[158],"credential":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","activeUntil":1799460323719000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (166, 1798855523726000, 'renamed', 158, NULL, '{"user":25,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (167, 1798855523726001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"158/25","record":{"room":158,"user":25,"seen":true,"alias":"Tock"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (168, 1798855523728000, 'message-sent', 158, 168, NULL, NULL, NULL);
INSERT INTO public.events VALUES (169, 1798855523731000, 'message-sent', 158, 169, NULL, NULL, NULL);
INSERT INTO public.events VALUES (170, 1798855523734000, 'message-reacted', 158, 169, '{"user":25,"alias":"Tock","emoji":"👍","isAdded":true,"count":1}', NULL, NULL);
INSERT INTO public.events VALUES (171, 1798855523736000, 'message-sent', 158, 171, NULL, 'for @admin', '[4]');
INSERT INTO public.events VALUES (172, 1798855523739000, 'message-edited', 158, 171, '{"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (173, 1798855523742000, 'message-deleted', 158, 168, '{"by":25,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (174, 1798855523744000, 'departed', 158, NULL, '{"user":25,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (175, 1798855523744001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-8","record":{"id":"435995ec9061-8","user":25,"gateway":"435995ec9061","via":"websocket","receives":[],"credential":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","activeUntil":1799460323719000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (176, 1798855523747000, 'arrived', 158, NULL, '{"user":25,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (177, 1798855523747001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-8","record":{"id":"435995ec9061-8","user":25,"gateway":"435995ec9061","via":"websocket","receives":[158],"credential":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","activeUntil":1799460323719000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (178, 1798855523751000, 'room-lost', 158, NULL, '{"by":4,"users":[21,23,43,48,132,153],"unlisted":[23,43,48,132,153],"reason":"access"}', NULL, NULL);
INSERT INTO public.events VALUES (179, 1798855523751001, 'departed', 158, NULL, '{"user":132}', NULL, NULL);
INSERT INTO public.events VALUES (180, 1798855523751002, 'room-changed', 158, NULL, '{"by":4,"changes":[]}', NULL, NULL);
INSERT INTO public.events VALUES (181, 1798855523751003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":158,"record":{"name":"attic","access":"members","id":158,"createdAt":1798855523712000,"handle":"attic","host":4,"enteredAt":1798855523723000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (182, 1798855523756000, 'room-created', 182, NULL, '{"users":[4,20,25,140,142],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (183, 1798855523756001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":182,"record":{"name":"cleared","access":"members","id":182,"createdAt":1798855523756000,"handle":"cleared","host":4}},{"kind":"membership","key":"182/4","record":{"room":182,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (184, 1798855523761000, 'message-sent', 182, 184, NULL, NULL, NULL);
INSERT INTO public.events VALUES (185, 1798855523765000, 'message-deleted', 182, 184, '{"by":4,"expired":true}', NULL, NULL);
INSERT INTO public.events VALUES (186, 1798855523768000, 'user-introduced', NULL, NULL, '{"user":186}', NULL, NULL);
INSERT INTO public.events VALUES (187, 1798855523768001, 'listing-changed', NULL, NULL, '{"users":[186],"rooms":[1,51,158,182],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (188, 1798855523768002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":186,"record":{"id":186,"name":"ida","handle":"ida","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$yXF4aWCkGzMYAj8MgpTNow$Cwr68MRjmNIX2shbC7s6ouTjbu7TtheqVlfpjIxthE0","introduced":{"seq":186,"at":1798855523768000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (189, 1798855523784000, 'arrived', 1, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (190, 1798855523784001, 'arrived', 158, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (191, 1798855523784002, 'status-changed', NULL, NULL, '{"user":4,"sessions":1,"active":true,"via":["irc"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (192, 1798855523784003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-9","record":{"id":"435995ec9061-9","user":4,"gateway":"435995ec9061","via":"irc","receives":"all","activeUntil":1799460323784000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (193, 1798855523799000, 'room-created', 193, NULL, '{"users":[4],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (194, 1798855523799001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":193,"record":{"name":"locked","access":"members","optional":true,"id":193,"createdAt":1798855523799000,"handle":"locked","host":4}},{"kind":"membership","key":"193/4","record":{"room":193,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (195, 1798855523803000, 'room-changed', 193, NULL, '{"by":4,"changes":["topic"]}', NULL, NULL);
INSERT INTO public.events VALUES (196, 1798855523803001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":193,"record":{"name":"locked","access":"members","optional":true,"id":193,"createdAt":1798855523799000,"handle":"locked","host":4,"topic":"bold","topicSet":{"at":1798855523803000,"by":4,"verbatim":{"via":"irc","parts":["\u0002bold"]}}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (197, 1798855523807000, 'message-sent', 193, 197, NULL, NULL, NULL);
INSERT INTO public.events VALUES (198, 1798855523812000, 'room-gained', 193, NULL, '{"by":4,"users":[20,25,140,142,186],"unlisted":[25,140,142],"added":false}', NULL, NULL);
INSERT INTO public.events VALUES (199, 1798855523812001, 'listing-changed', NULL, NULL, '{"users":[20,186],"rooms":[193],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (200, 1798855523812002, 'room-changed', 193, NULL, '{"by":4,"changes":[]}', NULL, NULL);
INSERT INTO public.events VALUES (201, 1798855523812003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":193,"record":{"name":"locked","access":"members","id":193,"createdAt":1798855523799000,"handle":"locked","host":4,"topic":"bold","topicSet":{"at":1798855523803000,"by":4,"verbatim":{"via":"irc","parts":["\u0002bold"]}},"openedTo":{"member":198}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (202, 1798855523820000, 'room-lost', 193, NULL, '{"by":4,"users":[140],"unlisted":[140],"reason":"access"}', NULL, NULL);
INSERT INTO public.events VALUES (203, 1798855523820001, 'room-changed', 193, NULL, '{"by":4,"changes":[],"hasPassword":true}', NULL, NULL);
INSERT INTO public.events VALUES (204, 1798855523820002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"193/20","record":{"room":193,"user":20,"since":198,"standing":"added","keptByLock":true}},{"kind":"membership","key":"193/25","record":{"room":193,"user":25,"since":198,"standing":"added","keptByLock":true}},{"kind":"membership","key":"193/142","record":{"room":193,"user":142,"since":198,"standing":"added","keptByLock":true}},{"kind":"membership","key":"193/186","record":{"room":193,"user":186,"since":198,"standing":"added","keptByLock":true}},{"kind":"room","key":193,"record":{"name":"locked","access":"private","id":193,"createdAt":1798855523799000,"handle":"locked","host":4,"topic":"bold","topicSet":{"at":1798855523803000,"by":4,"verbatim":{"via":"irc","parts":["\u0002bold"]}},"openedTo":{"member":198},"passwordHash":"$argon2id$v=19$m=64,t=1,p=1$yL77ruCckVWM9ki1Ro3k3w$7Stxql64QtXtk1JQzN60bFrT3oM4Zp3nBO2vWB154Ro","accessBeforeLock":"members"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (205, 1798855523826000, 'guest-admitted', NULL, NULL, '{"user":205}', NULL, NULL);
INSERT INTO public.events VALUES (206, 1798855523826001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":205,"record":{"id":205,"name":"guest-2eacrf","handle":"guest-2eacrf","role":"guest","kind":"anonymous","seenAt":1798855523826000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (207, 1798855523827000, 'arrived', 1, NULL, '{"user":205}', NULL, NULL);
INSERT INTO public.events VALUES (208, 1798855523827001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"435995ec9061-a","record":{"id":"435995ec9061-a","user":205,"gateway":"435995ec9061","via":"irc","receives":"all","activeUntil":1799460323827000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (209, 1798855523829000, 'renamed', 1, NULL, '{"user":205,"displayName":"eva"}', NULL, NULL);
INSERT INTO public.events VALUES (210, 1798855523829001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":205,"record":{"id":205,"name":"guest-2eacrf","handle":"guest-2eacrf","role":"guest","kind":"anonymous","seenAt":1798855523826000,"displayName":"eva"}},{"kind":"session","key":"435995ec9061-a","record":{"id":"435995ec9061-a","user":205,"gateway":"435995ec9061","via":"irc","receives":"all","activeUntil":1799460323827000,"nickname":"eva","realName":"U"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (211, 1798855523836000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"xKGTWKd0cBWocnmAZ0M4NwTAUm-wSCso_oAWAjVxsLg","record":{"hash":"xKGTWKd0cBWocnmAZ0M4NwTAUm-wSCso_oAWAjVxsLg","user":186,"kind":"login","label":"node","madeAt":1798855523836000,"usedAt":1798855523836000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (212, 1798855523841000, 'message-sent', 158, 212, NULL, NULL, NULL);
INSERT INTO public.events VALUES (213, 1798855523849000, 'message-sent', 158, 213, NULL, NULL, NULL);
INSERT INTO public.events VALUES (214, 1798855523854000, 'message-sent', 158, 214, NULL, NULL, NULL);
INSERT INTO public.events VALUES (215, 1798855523862000, 'room-read', 158, NULL, '{"user":186,"through":213}', NULL, NULL);
INSERT INTO public.events VALUES (216, 1798855523862001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"158/186","record":{"room":158,"user":186,"readThrough":213,"readAhead":[214],"skipped":[212]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (217, 1798855523869000, 'room-read', 1, NULL, '{"user":186,"through":213}', NULL, NULL);
INSERT INTO public.events VALUES (218, 1798855523869001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/186","record":{"room":1,"user":186,"readThrough":213,"markedUnread":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (219, 1798855523890000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"ticket","key":"xKGTWKd0cBWocnmAZ0M4NwTAUm-wSCso_oAWAjVxsLg","record":{"hash":"xKGTWKd0cBWocnmAZ0M4NwTAUm-wSCso_oAWAjVxsLg","issuedAt":1798855523890000,"signedOut":"password-reset"}},{"kind":"credential","key":"xKGTWKd0cBWocnmAZ0M4NwTAUm-wSCso_oAWAjVxsLg"},{"kind":"user","key":186,"record":{"id":186,"name":"ida","handle":"ida","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$Exjg6cHe39hMBvrlQOialQ$21lTDw527RJxZaL6wktOQmyJe3ITd7HRZLgJWWHorT0","introduced":{"seq":186,"at":1798855523768000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (220, 1799028323896000, 'message-sent', 158, 220, NULL, NULL, NULL);
INSERT INTO public.events VALUES (221, 1799028323896001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"uhFXFHvjhh7-xLYA7bs4kdhEWvYF5j_VxI0Am5p3yf4","record":{"hash":"uhFXFHvjhh7-xLYA7bs4kdhEWvYF5j_VxI0Am5p3yf4","user":4,"kind":"login","label":"node","madeAt":1798164323099000,"usedAt":1799028323896000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (222, 1798855523902000, 'message-sent', 158, 222, NULL, NULL, NULL);
INSERT INTO public.events VALUES (223, 1798855523902001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"purgedEvents":{"pause-changed":10},"rewinds":[{"seq":221,"at":1799028323896001}]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (224, 1798855524078000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"round","key":"round","record":{"through":117,"owed":[],"gateway":"435995ec9061"}}]}', NULL, NULL);

INSERT INTO public.file_chunks VALUES ('F290d465ea90072ab24bf744aa90492c8', 0, '\x89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de0000000c49444154789c63b05975020002d401af0f49614d0000000049454e44ae426082');
INSERT INTO public.file_chunks VALUES ('F39c9a79bfd094fbb2f1f1490273ec749', 0, '\x89504e470d0a1a0a0000000d49484452000000030000000208020000001216f14d0000001d49444154789c63b09976c266cb099b4b27182aa69da8d872a2e2d2090066bc0b05b00c62b90000000049454e44ae426082');
INSERT INTO public.file_chunks VALUES ('Ff7d4c580bda73e1570d8135aaaf8275b', 0, '\x6f6e6365');

INSERT INTO public.file_totals VALUES (4, 155);
INSERT INTO public.file_totals VALUES (186, 4);

INSERT INTO public.files VALUES ('F290d465ea90072ab24bf744aa90492c8', 'picture', 4, 1798855523590000, 69, NULL, NULL, '{"name":"picture","type":"image/png","width":1,"height":1}');
INSERT INTO public.files VALUES ('Ff7d4c580bda73e1570d8135aaaf8275b', 'unsent', 186, 1798855523884000, 4, NULL, NULL, '{"name":"once.txt","type":"text/plain","key":"once"}');
INSERT INTO public.files VALUES ('F39c9a79bfd094fbb2f1f1490273ec749', 'sent', 4, 1798855523569000, 86, 1, 110, '{"name":"plan.png","type":"image/png","width":3,"height":2}');

INSERT INTO public.head VALUES (224, 1798855524078000, true);

INSERT INTO public.messages VALUES (13, 1798164323167000, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'an orphan', '0#1 0_an 0_orphan', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (69, 1798855523370000, 67, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'just between us', '0#67 0_just 0_between 0_us', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (70, 1798855523376000, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, 'first', NULL, '[20]', 'Café? @Zoë_Q
second line￿0', '0#1 0_cafe 0__3f 0__40 0_zoe 0__5f 0_q 0_second 0_line', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (71, 1798855523393000, 1, 20, 70, 70, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'a reply', '0#1 0_a 0_reply', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (76, 1798855523403000, 1, 25, NULL, NULL, 77, 1798855523407000, NULL, NULL, NULL, 'Tick', NULL, 'final', '0#1 0_final', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (83, 1798855523414003, 1, 43, NULL, NULL, NULL, NULL, 85, 1798855523419000, NULL, NULL, NULL, '', '', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (92, 1798855523438000, 88, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '@here, a game?', '0#88 0__40 0_here 0__2c 0_a 0_game 0__3f', 'here', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (93, 1798855523443000, 88, 20, 92, 92, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '@room, he asked', '0#88 0__40 0_room 0__2c 0_he 0_asked', 'room', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (110, 1798855523576000, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '', '0#1 0_plan 0__2e 0_png', NULL, '[{"id":"F39c9a79bfd094fbb2f1f1490273ec749","name":"plan.png","type":"image/png","size":86,"width":3,"height":2}]', '[{"emoji":"👍","count":1,"users":[4]}]', NULL);
INSERT INTO public.messages VALUES (168, 1798855523728000, 158, 25, NULL, NULL, NULL, NULL, 173, 1798855523742000, NULL, 'Tock', NULL, '', '', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (169, 1798855523731000, 158, 25, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Tock', NULL, 'liked', '0#158 0_liked', NULL, NULL, '[{"emoji":"👍","count":1,"users":[25]}]', NULL);
INSERT INTO public.messages VALUES (171, 1798855523736000, 158, 25, NULL, NULL, 172, 1798855523739000, NULL, NULL, NULL, 'Tock', NULL, 'for nobody', '0#158 0_for 0_nobody', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (184, 1798855523761000, 182, 4, NULL, NULL, NULL, NULL, 185, 1798855523765000, NULL, NULL, NULL, '', '', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (197, 1798855523807000, 193, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'bold', '0#193 0_bold', NULL, NULL, NULL, '{"notice":true,"verbatim":{"via":"irc","parts":["\u0002bold"]}}');
INSERT INTO public.messages VALUES (212, 1798855523841000, 158, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '[186]', '@ida', '0#158 0__40 0_ida', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (213, 1798855523849000, 158, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'read', '0#158 0_read', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (214, 1798855523854000, 158, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'ahead', '0#158 0_ahead', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (220, 1799028323896000, 158, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'the clock has leapt', '0#158 0_the 0_clock 0_has 0_leapt', NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (222, 1798855523902000, 158, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'the clock has leapt', '0#158 0_the 0_clock 0_has 0_leapt', NULL, NULL, NULL, NULL);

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
INSERT INTO public.migrations VALUES (11);

INSERT INTO public.reactions VALUES (110, '👍', 4);
INSERT INTO public.reactions VALUES (169, '👍', 25);

INSERT INTO public.receipts VALUES ('2d8e2484f74e9386', 1, '2026-12-25 02:05:25.229757+00');

INSERT INTO public.records VALUES ('bookmark/20/irc', '{"kind":"bookmark","key":"20/irc","record":{"user":20,"via":"irc","seq":130}}');
INSERT INTO public.records VALUES ('credential/4KSdbSK8eOr7zk_tU8ngA_NCmSuDffDQGWAs4lR8W_Y', '{"kind":"credential","key":"4KSdbSK8eOr7zk_tU8ngA_NCmSuDffDQGWAs4lR8W_Y","record":{"hash":"4KSdbSK8eOr7zk_tU8ngA_NCmSuDffDQGWAs4lR8W_Y","user":20,"kind":"app","label":"laptop","madeAt":1798855523649000,"usedAt":1798855523649000}}');
INSERT INTO public.records VALUES ('credential/BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598', '{"kind":"credential","key":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","record":{"hash":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","user":25,"kind":"bot","madeAt":1798855523234000,"usedAt":1798855523234000}}');
INSERT INTO public.records VALUES ('credential/ElIJfzSKJkzhpjwjsyCyXYKxe1Pbw6xMsCbRKPXtWJI', '{"kind":"credential","key":"ElIJfzSKJkzhpjwjsyCyXYKxe1Pbw6xMsCbRKPXtWJI","record":{"hash":"ElIJfzSKJkzhpjwjsyCyXYKxe1Pbw6xMsCbRKPXtWJI","user":43,"kind":"visit","madeAt":1798855523298000,"usedAt":1798855523298000}}');
INSERT INTO public.records VALUES ('credential/IO660u2Zs_N6Ew80EruXcBjZcG_CtYK8EIOmS4AI250', '{"kind":"credential","key":"IO660u2Zs_N6Ew80EruXcBjZcG_CtYK8EIOmS4AI250","record":{"hash":"IO660u2Zs_N6Ew80EruXcBjZcG_CtYK8EIOmS4AI250","user":21,"kind":"visit","madeAt":1798855523700000,"usedAt":1798855523705000,"guest":153}}');
INSERT INTO public.records VALUES ('credential/du8fw-d6dqdPx3ZAoeeuKGkM_VCLBexXEeUQiWhjdGs', '{"kind":"credential","key":"du8fw-d6dqdPx3ZAoeeuKGkM_VCLBexXEeUQiWhjdGs","record":{"hash":"du8fw-d6dqdPx3ZAoeeuKGkM_VCLBexXEeUQiWhjdGs","user":20,"kind":"visit","parent":"4KSdbSK8eOr7zk_tU8ngA_NCmSuDffDQGWAs4lR8W_Y","madeAt":1798855523653000,"usedAt":1798855523653000}}');
INSERT INTO public.records VALUES ('credential/sU5eSUgZDEaOaWLsRDIGcHWRhvsYDMl2MyQ4bMsiOOI', '{"kind":"credential","key":"sU5eSUgZDEaOaWLsRDIGcHWRhvsYDMl2MyQ4bMsiOOI","record":{"hash":"sU5eSUgZDEaOaWLsRDIGcHWRhvsYDMl2MyQ4bMsiOOI","user":20,"kind":"login","label":"Firefox","madeAt":1798855523643000,"usedAt":1798855523643000}}');
INSERT INTO public.records VALUES ('credential/svoBF8iGfkP8ViOHX5yViyBIJAyMAnbVm3g_EATq1tE', '{"kind":"credential","key":"svoBF8iGfkP8ViOHX5yViyBIJAyMAnbVm3g_EATq1tE","record":{"hash":"svoBF8iGfkP8ViOHX5yViyBIJAyMAnbVm3g_EATq1tE","user":140,"kind":"hook","madeAt":1798855523676000,"usedAt":1798855523676000}}');
INSERT INTO public.records VALUES ('credential/uhFXFHvjhh7-xLYA7bs4kdhEWvYF5j_VxI0Am5p3yf4', '{"kind":"credential","key":"uhFXFHvjhh7-xLYA7bs4kdhEWvYF5j_VxI0Am5p3yf4","record":{"hash":"uhFXFHvjhh7-xLYA7bs4kdhEWvYF5j_VxI0Am5p3yf4","user":4,"kind":"login","label":"node","madeAt":1798164323099000,"usedAt":1799028323896000}}');
INSERT INTO public.records VALUES ('erasure/142', '{"kind":"erasure","key":142,"record":{"user":142,"withMessages":false,"left":{"after":0,"through":149}}}');
INSERT INTO public.records VALUES ('invitation/w4ujmHp-SXrK3gaf7DarKVyExgrWiaTUU9DDoN-4KMo', '{"kind":"invitation","key":"w4ujmHp-SXrK3gaf7DarKVyExgrWiaTUU9DDoN-4KMo","record":{"hash":"w4ujmHp-SXrK3gaf7DarKVyExgrWiaTUU9DDoN-4KMo","issuer":4,"issuedAt":1798855523689000}}');
INSERT INTO public.records VALUES ('invitation/y1tCkCvcV6yVgbKVxZBusHP4BK6E6EHomG6lDv-ToGA', '{"kind":"invitation","key":"y1tCkCvcV6yVgbKVxZBusHP4BK6E6EHomG6lDv-ToGA","record":{"hash":"y1tCkCvcV6yVgbKVxZBusHP4BK6E6EHomG6lDv-ToGA","issuer":4,"issuedAt":1798855523671000,"uses":30,"lasts":604800000000}}');
INSERT INTO public.records VALUES ('key/test', '{"kind":"key","key":"test","record":{"purpose":"test","secret":"secret"}}');
INSERT INTO public.records VALUES ('membership/1/140', '{"kind":"membership","key":"1/140","record":{"room":1,"user":140,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/1/186', '{"kind":"membership","key":"1/186","record":{"room":1,"user":186,"readThrough":213,"markedUnread":true}}');
INSERT INTO public.records VALUES ('membership/1/20', '{"kind":"membership","key":"1/20","record":{"room":1,"user":20,"readThrough":126,"readAt":1798855523656000,"hiddenOn":["irc"]}}');
INSERT INTO public.records VALUES ('membership/1/25', '{"kind":"membership","key":"1/25","record":{"room":1,"user":25,"seen":true,"alias":"Tick"}}');
INSERT INTO public.records VALUES ('membership/1/4', '{"kind":"membership","key":"1/4","record":{"room":1,"user":4,"readThrough":70}}');
INSERT INTO public.records VALUES ('membership/1/43', '{"kind":"membership","key":"1/43","record":{"room":1,"user":43,"seen":true}}');
INSERT INTO public.records VALUES ('membership/106/20', '{"kind":"membership","key":"106/20","record":{"room":106,"user":20,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/106/21', '{"kind":"membership","key":"106/21","record":{"room":106,"user":21,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/106/4', '{"kind":"membership","key":"106/4","record":{"room":106,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/158/186', '{"kind":"membership","key":"158/186","record":{"room":158,"user":186,"readThrough":213,"readAhead":[214],"skipped":[212]}}');
INSERT INTO public.records VALUES ('membership/158/25', '{"kind":"membership","key":"158/25","record":{"room":158,"user":25,"seen":true,"alias":"Tock"}}');
INSERT INTO public.records VALUES ('membership/158/4', '{"kind":"membership","key":"158/4","record":{"room":158,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/182/4', '{"kind":"membership","key":"182/4","record":{"room":182,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/193/142', '{"kind":"membership","key":"193/142","record":{"room":193,"user":142,"since":198,"standing":"added","keptByLock":true}}');
INSERT INTO public.records VALUES ('membership/193/186', '{"kind":"membership","key":"193/186","record":{"room":193,"user":186,"since":198,"standing":"added","keptByLock":true}}');
INSERT INTO public.records VALUES ('membership/193/20', '{"kind":"membership","key":"193/20","record":{"room":193,"user":20,"since":198,"standing":"added","keptByLock":true}}');
INSERT INTO public.records VALUES ('membership/193/25', '{"kind":"membership","key":"193/25","record":{"room":193,"user":25,"since":198,"standing":"added","keptByLock":true}}');
INSERT INTO public.records VALUES ('membership/193/4', '{"kind":"membership","key":"193/4","record":{"room":193,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/51/21', '{"kind":"membership","key":"51/21","record":{"room":51,"user":21,"standing":"removed","since":55}}');
INSERT INTO public.records VALUES ('membership/51/4', '{"kind":"membership","key":"51/4","record":{"room":51,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/59/4', '{"kind":"membership","key":"59/4","record":{"room":59,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/67/20', '{"kind":"membership","key":"67/20","record":{"room":67,"user":20,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/67/4', '{"kind":"membership","key":"67/4","record":{"room":67,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/88/20', '{"kind":"membership","key":"88/20","record":{"room":88,"user":20,"standing":"joined","since":90,"readThrough":93}}');
INSERT INTO public.records VALUES ('membership/88/4', '{"kind":"membership","key":"88/4","record":{"room":88,"user":4,"standing":"added","notify":"all","starred":true,"readThrough":70,"since":4,"markedUnread":true}}');
INSERT INTO public.records VALUES ('room/1', '{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1798164322223000,"handle":"lobby","purged":{"through":14,"sentAt":1798164323156000},"enteredAt":1798855523263000}}');
INSERT INTO public.records VALUES ('room/106', '{"kind":"room","key":106,"record":{"name":"dm-5ry06yszix","access":"private","group":[4,20,21],"id":106,"createdAt":1798855523473000,"handle":"dm-5ry06yszix","host":4}}');
INSERT INTO public.records VALUES ('room/158', '{"kind":"room","key":158,"record":{"name":"attic","access":"members","id":158,"createdAt":1798855523712000,"handle":"attic","host":4,"enteredAt":1798855523723000}}');
INSERT INTO public.records VALUES ('room/182', '{"kind":"room","key":182,"record":{"name":"cleared","access":"members","id":182,"createdAt":1798855523756000,"handle":"cleared","host":4}}');
INSERT INTO public.records VALUES ('room/193', '{"kind":"room","key":193,"record":{"name":"locked","access":"private","id":193,"createdAt":1798855523799000,"handle":"locked","host":4,"topic":"bold","topicSet":{"at":1798855523803000,"by":4,"verbatim":{"via":"irc","parts":["\u0002bold"]}},"openedTo":{"member":198},"passwordHash":"$argon2id$v=19$m=64,t=1,p=1$yL77ruCckVWM9ki1Ro3k3w$7Stxql64QtXtk1JQzN60bFrT3oM4Zp3nBO2vWB154Ro","accessBeforeLock":"members"}}');
INSERT INTO public.records VALUES ('room/51', '{"kind":"room","key":51,"record":{"name":"Plans 計画","access":"members","id":51,"createdAt":1798855523313000,"handle":"Plans_計画","host":4,"topic":"What next","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$QLyGRI68JBa+EpedD3SDbg$Wao5Gljl3e+LubHmV5qsn7Q0SXpaqs7FreqpZlNIPps","topicSet":{"at":1798855523324000,"by":4}}}');
INSERT INTO public.records VALUES ('room/59', '{"kind":"room","key":59,"record":{"name":"short-lived","access":"open","id":59,"createdAt":1798855523344000,"handle":"short-lived","host":4,"openedTo":{"guest":61},"deleted":{"seq":65,"at":1798855523356000,"users":[4,20,21,23,25,43,48]}}}');
INSERT INTO public.records VALUES ('room/67', '{"kind":"room","key":67,"record":{"name":"dm-d7jb67th0c","access":"private","pair":[4,20],"id":67,"createdAt":1798855523364000,"handle":"dm-d7jb67th0c","host":4}}');
INSERT INTO public.records VALUES ('room/88', '{"kind":"room","key":88,"record":{"name":"chess","access":"members","optional":true,"id":88,"createdAt":1798855523431000,"handle":"chess","host":4,"pins":[92],"archived":true,"title":"Chess club","topicSet":{"at":1798855523468000,"by":4}}}');
INSERT INTO public.records VALUES ('round/round', '{"kind":"round","key":"round","record":{"through":117,"owed":[],"gateway":"435995ec9061"}}');
INSERT INTO public.records VALUES ('server/server', '{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"purgedEvents":{"pause-changed":10},"rewinds":[{"seq":221,"at":1799028323896001}]}}');
INSERT INTO public.records VALUES ('session/435995ec9061-0', '{"kind":"session","key":"435995ec9061-0","record":{"id":"435995ec9061-0","user":20,"gateway":"435995ec9061","via":"tomsg","receives":"all","activeUntil":1799460323243000}}');
INSERT INTO public.records VALUES ('session/435995ec9061-1', '{"kind":"session","key":"435995ec9061-1","record":{"id":"435995ec9061-1","user":25,"gateway":"435995ec9061","via":"websocket","receives":[1],"credential":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","activeUntil":1799460323258000}}');
INSERT INTO public.records VALUES ('session/435995ec9061-3', '{"kind":"session","key":"435995ec9061-3","record":{"id":"435995ec9061-3","user":43,"gateway":"435995ec9061","via":"websocket","receives":[1],"credential":"ElIJfzSKJkzhpjwjsyCyXYKxe1Pbw6xMsCbRKPXtWJI","activeUntil":1799460323300000}}');
INSERT INTO public.records VALUES ('session/435995ec9061-4', '{"kind":"session","key":"435995ec9061-4","record":{"id":"435995ec9061-4","user":48,"gateway":"435995ec9061","via":"websocket","receives":[],"activeUntil":1799460323309000}}');
INSERT INTO public.records VALUES ('session/435995ec9061-5', '{"kind":"session","key":"435995ec9061-5","record":{"id":"435995ec9061-5","user":20,"gateway":"435995ec9061","via":"websocket","receives":[],"credential":"du8fw-d6dqdPx3ZAoeeuKGkM_VCLBexXEeUQiWhjdGs","activeUntil":1799460323655000}}');
INSERT INTO public.records VALUES ('session/435995ec9061-6', '{"kind":"session","key":"435995ec9061-6","record":{"id":"435995ec9061-6","user":132,"gateway":"435995ec9061","via":"irc","receives":"all","nickname":"nick","away":"out"}}');
INSERT INTO public.records VALUES ('session/435995ec9061-8', '{"kind":"session","key":"435995ec9061-8","record":{"id":"435995ec9061-8","user":25,"gateway":"435995ec9061","via":"websocket","receives":[158],"credential":"BinxLQ9JOHcLapiSxtTZBNpmmFO6xC-3rP1BUQxM598","activeUntil":1799460323719000}}');
INSERT INTO public.records VALUES ('session/435995ec9061-9', '{"kind":"session","key":"435995ec9061-9","record":{"id":"435995ec9061-9","user":4,"gateway":"435995ec9061","via":"irc","receives":"all","activeUntil":1799460323784000}}');
INSERT INTO public.records VALUES ('session/435995ec9061-a', '{"kind":"session","key":"435995ec9061-a","record":{"id":"435995ec9061-a","user":205,"gateway":"435995ec9061","via":"irc","receives":"all","activeUntil":1799460323827000,"nickname":"eva","realName":"U"}}');
INSERT INTO public.records VALUES ('subscription/fs4f6sfK2YL8atQj', '{"kind":"subscription","key":"fs4f6sfK2YL8atQj","record":{"id":"fs4f6sfK2YL8atQj","user":20,"credential":"sU5eSUgZDEaOaWLsRDIGcHWRhvsYDMl2MyQ4bMsiOOI","endpoint":"https://push.invalid/x","keys":{"p256dh":"a","auth":"b"},"hidesText":true}}');
INSERT INTO public.records VALUES ('ticket/7gm38oznkeVlJWQVGLdvxS3X9fYS0UyAPh9x8msEqPE', '{"kind":"ticket","key":"7gm38oznkeVlJWQVGLdvxS3X9fYS0UyAPh9x8msEqPE","record":{"hash":"7gm38oznkeVlJWQVGLdvxS3X9fYS0UyAPh9x8msEqPE","issuedAt":1798855523648000,"user":21}}');
INSERT INTO public.records VALUES ('ticket/S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4', '{"kind":"ticket","key":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","record":{"hash":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","issuedAt":1798855523647000}}');
INSERT INTO public.records VALUES ('ticket/xKGTWKd0cBWocnmAZ0M4NwTAUm-wSCso_oAWAjVxsLg', '{"kind":"ticket","key":"xKGTWKd0cBWocnmAZ0M4NwTAUm-wSCso_oAWAjVxsLg","record":{"hash":"xKGTWKd0cBWocnmAZ0M4NwTAUm-wSCso_oAWAjVxsLg","issuedAt":1798855523890000,"signedOut":"password-reset"}}');
INSERT INTO public.records VALUES ('user/140', '{"kind":"user","key":140,"record":{"id":140,"name":"alerts","handle":"alerts","role":"member","kind":"bot","hook":1,"introduced":{"seq":140,"at":1798855523676000}}}');
INSERT INTO public.records VALUES ('user/142', '{"kind":"user","key":142,"record":{"id":142,"name":"deleted-s5o8bp","handle":"deleted-s5o8bp","kind":"person","role":"member","introduced":{"seq":142,"at":1798855523680000},"banned":true,"erased":true}}');
INSERT INTO public.records VALUES ('user/186', '{"kind":"user","key":186,"record":{"id":186,"name":"ida","handle":"ida","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$Exjg6cHe39hMBvrlQOialQ$21lTDw527RJxZaL6wktOQmyJe3ITd7HRZLgJWWHorT0","introduced":{"seq":186,"at":1798855523768000}}}');
INSERT INTO public.records VALUES ('user/20', '{"kind":"user","key":20,"record":{"id":20,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$F8uPIMy06u8cbWuSN5QAWw$nQrDFRwTmisSQOVEm3rzy0YaAs2WfUhdJ2I+J06rEgI","introduced":{"seq":20,"at":1798855523230000},"pausedUntil":1798941923646000,"identity":{"issuer":"https://id.invalid","subject":"1"},"vouchedAt":1798855523647000}}');
INSERT INTO public.records VALUES ('user/21', '{"kind":"user","key":21,"record":{"id":21,"name":"gus","handle":"gus","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$vq5pGVlJCVFH0Q8g6+1KNw$4qXIBOSD82Sbh4ZPjkKYg08Mbrk8XgjbXVv01gTG7xE","introduced":{"seq":21,"at":1798855523231000}}}');
INSERT INTO public.records VALUES ('user/23', '{"kind":"user","key":23,"record":{"id":23,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$psluGdfpDdlJu5M53nCaJQ$ldpRC/EJzlYvpDJTXhgB4vnEsua+p84aThs1p/1ucbA","introduced":{"seq":23,"at":1798855523233000},"banned":true}}');
INSERT INTO public.records VALUES ('user/25', '{"kind":"user","key":25,"record":{"id":25,"name":"clock","handle":"clock","role":"member","kind":"bot","introduced":{"seq":25,"at":1798855523234000}}}');
INSERT INTO public.records VALUES ('user/4', '{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$dAUerPahLRJ42xo9lhNk4w$5DZONxcQjKiUiYXA4/ftNOWP3kNZRopcXRIGbGRHrg0","introduced":{"seq":4,"at":1798164323099000},"pausedUntil":1798164324145000,"purgedThrough":8,"blocked":[23],"picture":"F290d465ea90072ab24bf744aa90492c8"}}');
INSERT INTO public.records VALUES ('user/43', '{"kind":"user","key":43,"record":{"id":43,"name":"guest-xdjejb","handle":"guest-xdjejb","role":"guest","kind":"anonymous","displayName":"Visitor","introduced":{"seq":80,"at":1798855523414000}}}');
INSERT INTO public.records VALUES ('user/132', '{"kind":"user","key":132,"record":{"id":132,"name":"guest-hcxs9h","handle":"guest-hcxs9h","role":"guest","kind":"anonymous","seenAt":1798855523660000,"displayName":"nick"}}');
INSERT INTO public.records VALUES ('user/153', '{"kind":"user","key":153,"record":{"id":153,"name":"guest-t4f3hj","handle":"guest-t4f3hj","role":"guest","kind":"anonymous","seenAt":1798855523705000}}');
INSERT INTO public.records VALUES ('user/205', '{"kind":"user","key":205,"record":{"id":205,"name":"guest-2eacrf","handle":"guest-2eacrf","role":"guest","kind":"anonymous","seenAt":1798855523826000,"displayName":"eva"}}');
INSERT INTO public.records VALUES ('user/48', '{"kind":"user","key":48,"record":{"id":48,"name":"guest-0bqko9","handle":"guest-0bqko9","role":"guest","kind":"anonymous","seenAt":1798855523307000}}');

INSERT INTO public.reinspecting VALUES ('Ff7d4c580bda73e1570d8135aaaf8275b');
INSERT INTO public.reinspecting VALUES ('F39c9a79bfd094fbb2f1f1490273ec749');

INSERT INTO public.room_calls VALUES (88, 92, 4, ',20,');
INSERT INTO public.room_calls VALUES (88, 93, 20, NULL);

INSERT INTO public.threads VALUES (70, 1, 1798855523393000);
INSERT INTO public.threads VALUES (92, 1, 1798855523443000);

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

ALTER TABLE ONLY public.reinspecting
    ADD CONSTRAINT reinspecting_pkey PRIMARY KEY (id);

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

