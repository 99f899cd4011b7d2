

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

INSERT INTO public.calls VALUES (17, 1, 68, 4, 1);
INSERT INTO public.calls VALUES (4, 1, 69, 17, 0);
INSERT INTO public.calls VALUES (4, 84, 89, 17, 0);

INSERT INTO public.events VALUES (1, 1797849595093000, 'room-created', 1, NULL, '{"users":[]}', NULL, NULL);
INSERT INTO public.events VALUES (4, 1797849597058000, 'user-introduced', NULL, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (11, 1797849597183000, 'message-sent', 1, 11, NULL, NULL, NULL);
INSERT INTO public.events VALUES (13, 1798367997218000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"ycMzBNV4y6V6c9sZ5ZxDc4Zv1_ruqZAhnO8SEoVDB5I","record":{"hash":"ycMzBNV4y6V6c9sZ5ZxDc4Zv1_ruqZAhnO8SEoVDB5I","user":4,"kind":"login","label":"node","madeAt":1797849597058000,"usedAt":1798367997218000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (14, 1798540797288000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797849595093000,"handle":"lobby","purged":{"through":12,"sentAt":1797849597160000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (15, 1798540797294000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$vk5aaMIZxAKn5+Po96tg9A$kmIVoezKPQfVgbmRzCaJ2XQjv3/O7avrEbyM0+sFHoo","introduced":{"seq":4,"at":1797849597058000},"purgedThrough":8}}]}', NULL, NULL);
INSERT INTO public.events VALUES (16, 1798540797296000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"6/4"},{"kind":"room","key":6}]}', NULL, NULL);
INSERT INTO public.events VALUES (17, 1798540797334000, 'user-introduced', NULL, NULL, '{"user":17}', NULL, NULL);
INSERT INTO public.events VALUES (18, 1798540797334001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":17,"record":{"id":17,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$Pu25VO+rHT3cVIHTp9l8wg$WolBVuVrDHMk2PSGZ7+1YPNE+e/psZNYpYVh3lIWDOg","introduced":{"seq":17,"at":1798540797334000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (19, 1798540797337000, 'user-introduced', NULL, NULL, '{"user":19}', NULL, NULL);
INSERT INTO public.events VALUES (20, 1798540797337001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":19,"record":{"id":19,"name":"gus","handle":"gus","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$9sX6XyIYk10eRSORdiukSg$Apd3jSFEI7ToSTkvQKJkaVjVjNT6Zbksse3wEfsVKQ8","introduced":{"seq":19,"at":1798540797337000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (21, 1798540797340000, 'user-introduced', NULL, NULL, '{"user":21}', NULL, NULL);
INSERT INTO public.events VALUES (22, 1798540797340001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":21,"record":{"id":21,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$Jt1iBGYsBIidcIIhiB+tHw$CvIMMoCiTD60ZKp/yB5E5j0L57cb7pe2yzbMOgmj1FM","introduced":{"seq":21,"at":1798540797340000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (23, 1798540797342000, 'user-introduced', NULL, NULL, '{"user":23}', NULL, NULL);
INSERT INTO public.events VALUES (24, 1798540797342001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":23,"record":{"id":23,"name":"clock","handle":"clock","role":"member","kind":"bot","introduced":{"seq":23,"at":1798540797342000}}},{"kind":"credential","key":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","record":{"hash":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","user":23,"kind":"bot","madeAt":1798540797342000,"usedAt":1798540797342000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (25, 1798540797361000, 'status-changed', NULL, NULL, '{"user":17,"sessions":1,"active":true,"via":["tomsg"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (26, 1798540797361001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-0","record":{"id":"83dd566033d6-0","user":17,"gateway":"83dd566033d6","via":"tomsg","receives":"all","activeUntil":1799145597361000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (27, 1798540797383000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-1","record":{"id":"83dd566033d6-1","user":23,"gateway":"83dd566033d6","via":"websocket","receives":[],"credential":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","activeUntil":1799145597383000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (28, 1798540797396000, 'listing-changed', NULL, NULL, '{"users":[23],"rooms":[1],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (29, 1798540797396001, 'status-changed', NULL, NULL, '{"user":23,"sessions":1,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (30, 1798540797396002, 'arrived', 1, NULL, '{"user":23}', NULL, NULL);
INSERT INTO public.events VALUES (31, 1798540797396003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/23","record":{"room":1,"user":23,"seen":true}},{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797849595093000,"handle":"lobby","purged":{"through":12,"sentAt":1797849597160000},"enteredAt":1798540797396000}},{"kind":"session","key":"83dd566033d6-1","record":{"id":"83dd566033d6-1","user":23,"gateway":"83dd566033d6","via":"websocket","receives":[1],"credential":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","activeUntil":1799145597383000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (32, 1798540797428000, 'arrived', 1, NULL, '{"user":21}', NULL, NULL);
INSERT INTO public.events VALUES (33, 1798540797428001, 'status-changed', NULL, NULL, '{"user":21,"sessions":1,"active":true,"via":["tomsg"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (34, 1798540797428002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-2","record":{"id":"83dd566033d6-2","user":21,"gateway":"83dd566033d6","via":"tomsg","receives":"all","activeUntil":1799145597428000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (35, 1798540797481000, 'session-ended', NULL, NULL, '{"session":"83dd566033d6-2","reason":"ban"}', NULL, NULL);
INSERT INTO public.events VALUES (36, 1798540797481001, 'status-changed', NULL, NULL, '{"user":21,"sessions":0,"active":false,"via":[],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (37, 1798540797481002, 'departed', 1, NULL, '{"user":21}', NULL, NULL);
INSERT INTO public.events VALUES (38, 1798540797481003, 'listing-changed', NULL, NULL, '{"users":[21],"rooms":[1],"listed":false}', NULL, NULL);
INSERT INTO public.events VALUES (39, 1798540797481004, 'user-changed', NULL, NULL, '{"user":21}', NULL, NULL);
INSERT INTO public.events VALUES (40, 1798540797481005, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"ycMzBNV4y6V6c9sZ5ZxDc4Zv1_ruqZAhnO8SEoVDB5I","record":{"hash":"ycMzBNV4y6V6c9sZ5ZxDc4Zv1_ruqZAhnO8SEoVDB5I","user":4,"kind":"login","label":"node","madeAt":1797849597058000,"usedAt":1798540797481000}},{"kind":"session","key":"83dd566033d6-2"},{"kind":"user","key":21,"record":{"id":21,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$Jt1iBGYsBIidcIIhiB+tHw$CvIMMoCiTD60ZKp/yB5E5j0L57cb7pe2yzbMOgmj1FM","introduced":{"seq":21,"at":1798540797340000},"banned":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (41, 1798540797518000, 'guest-admitted', NULL, NULL, '{"user":41}', NULL, NULL);
INSERT INTO public.events VALUES (42, 1798540797518001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":41,"record":{"id":41,"name":"guest-y7t9lk","handle":"guest-y7t9lk","role":"guest","kind":"anonymous","seenAt":1798540797518000}},{"kind":"credential","key":"SXWjmvQvCYxRsq2u3_YnP-1WY6nEGOvauYG9HWwYFxs","record":{"hash":"SXWjmvQvCYxRsq2u3_YnP-1WY6nEGOvauYG9HWwYFxs","user":41,"kind":"visit","madeAt":1798540797518000,"usedAt":1798540797518000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (43, 1798540797520000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-3","record":{"id":"83dd566033d6-3","user":41,"gateway":"83dd566033d6","via":"websocket","receives":[],"credential":"SXWjmvQvCYxRsq2u3_YnP-1WY6nEGOvauYG9HWwYFxs","activeUntil":1799145597520000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (44, 1798540797523000, 'arrived', 1, NULL, '{"user":41}', NULL, NULL);
INSERT INTO public.events VALUES (45, 1798540797523001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/41","record":{"room":1,"user":41,"seen":true}},{"kind":"session","key":"83dd566033d6-3","record":{"id":"83dd566033d6-3","user":41,"gateway":"83dd566033d6","via":"websocket","receives":[1],"credential":"SXWjmvQvCYxRsq2u3_YnP-1WY6nEGOvauYG9HWwYFxs","activeUntil":1799145597520000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (46, 1798540797544000, 'guest-admitted', NULL, NULL, '{"user":46}', NULL, NULL);
INSERT INTO public.events VALUES (47, 1798540797544001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":46,"record":{"id":46,"name":"guest-woshbd","handle":"guest-woshbd","role":"guest","kind":"anonymous","seenAt":1798540797544000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (100, 1798540798166000, 'room-created', 100, NULL, '{"users":[4,17,19],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (48, 1798540797550000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-4","record":{"id":"83dd566033d6-4","user":46,"gateway":"83dd566033d6","via":"websocket","receives":[],"activeUntil":1799145597550000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (49, 1798540797563000, 'room-created', 49, NULL, '{"users":[4,17,23],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (50, 1798540797563001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":49,"record":{"name":"Plans 計画","access":"members","id":49,"createdAt":1798540797563000,"handle":"Plans_計画","host":4}},{"kind":"membership","key":"49/4","record":{"room":49,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (51, 1798540797601000, 'room-changed', 49, NULL, '{"by":4,"changes":["topic"],"hasPassword":true}', NULL, NULL);
INSERT INTO public.events VALUES (52, 1798540797601001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":49,"record":{"name":"Plans 計画","access":"members","id":49,"createdAt":1798540797563000,"handle":"Plans_計画","host":4,"topic":"What next","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$wFIN0Sc4pP8jqEEvBvdKrw$q+vs/CoxzaLt1+d1d6Ko5h5SbObDLZ7ivaNvmCTawUY"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (53, 1798540797612000, 'room-gained', 49, NULL, '{"by":4,"users":[19],"added":true}', NULL, NULL);
INSERT INTO public.events VALUES (54, 1798540797612001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"49/19","record":{"room":49,"user":19,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (55, 1798540797659000, 'room-lost', 49, NULL, '{"by":4,"users":[19],"reason":"removed"}', NULL, NULL);
INSERT INTO public.events VALUES (56, 1798540797659001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"49/19","record":{"room":49,"user":19,"standing":"removed"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (57, 1798540797692000, 'room-created', 57, NULL, '{"users":[4,17,23],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (58, 1798540797692001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":57,"record":{"name":"short-lived","access":"members","id":57,"createdAt":1798540797692000,"handle":"short-lived","host":4}},{"kind":"membership","key":"57/4","record":{"room":57,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (59, 1798540797717000, 'room-gained', 57, NULL, '{"by":4,"users":[19,21,41,46],"unlisted":[21,41,46],"added":false}', NULL, NULL);
INSERT INTO public.events VALUES (60, 1798540797717001, 'listing-changed', NULL, NULL, '{"users":[19],"rooms":[57],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (61, 1798540797717002, 'room-changed', 57, NULL, '{"by":4,"changes":[]}', NULL, NULL);
INSERT INTO public.events VALUES (62, 1798540797717003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":57,"record":{"name":"short-lived","access":"open","id":57,"createdAt":1798540797692000,"handle":"short-lived","host":4}}]}', NULL, NULL);
INSERT INTO public.events VALUES (63, 1798540797728000, 'room-deleted', 57, NULL, '{"users":[4,17,19,21,23,41,46],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (64, 1798540797728001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":57,"record":{"name":"short-lived","access":"open","id":57,"createdAt":1798540797692000,"handle":"short-lived","host":4,"deleted":{"seq":63,"at":1798540797728000,"users":[4,17,19,21,23,41,46]}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (65, 1798540797771000, 'room-created', 65, NULL, '{"users":[4,17],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (66, 1798540797771001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":65,"record":{"name":"dm-spsghxz39u","access":"private","pair":[4,17],"id":65,"createdAt":1798540797771000,"handle":"dm-spsghxz39u","host":4}},{"kind":"membership","key":"65/4","record":{"room":65,"user":4,"standing":"added"}},{"kind":"membership","key":"65/17","record":{"room":65,"user":17,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (67, 1798540797811000, 'message-sent', 65, 67, NULL, NULL, NULL);
INSERT INTO public.events VALUES (68, 1798540797851000, 'message-sent', 1, 68, NULL, NULL, NULL);
INSERT INTO public.events VALUES (69, 1798540797908000, 'message-sent', 1, 69, NULL, NULL, NULL);
INSERT INTO public.events VALUES (70, 1798540797936000, 'renamed', 1, NULL, '{"user":23,"alias":"Tick"}', NULL, NULL);
INSERT INTO public.events VALUES (71, 1798540797936001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/23","record":{"room":1,"user":23,"seen":true,"alias":"Tick"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (72, 1798540797978000, 'message-sent', 1, 72, NULL, 'draft', NULL);
INSERT INTO public.events VALUES (73, 1798540798005000, 'message-edited', 1, 72, '{"alias":"Tick"}', NULL, NULL);
INSERT INTO public.events VALUES (74, 1798540798044000, 'renamed', 1, NULL, '{"user":41,"displayName":"Visitor"}', NULL, NULL);
INSERT INTO public.events VALUES (75, 1798540798044001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":41,"record":{"id":41,"name":"guest-y7t9lk","handle":"guest-y7t9lk","role":"guest","kind":"anonymous","seenAt":1798540797518000,"displayName":"Visitor"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (76, 1798540798058000, 'user-introduced', NULL, NULL, '{"user":41,"addedTo":[]}', NULL, NULL);
INSERT INTO public.events VALUES (77, 1798540798058001, 'listing-changed', NULL, NULL, '{"users":[41],"rooms":[1],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (78, 1798540798058002, 'status-changed', NULL, NULL, '{"user":41,"sessions":1,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (79, 1798540798058003, 'message-sent', 1, 79, NULL, NULL, NULL);
INSERT INTO public.events VALUES (80, 1798540798058004, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":41,"record":{"id":41,"name":"guest-y7t9lk","handle":"guest-y7t9lk","role":"guest","kind":"anonymous","displayName":"Visitor","introduced":{"seq":76,"at":1798540798058000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (81, 1798540798064000, 'message-deleted', 1, 79, '{"by":41}', NULL, NULL);
INSERT INTO public.events VALUES (82, 1798540798077000, 'room-read', 1, NULL, '{"user":4,"through":68}', NULL, NULL);
INSERT INTO public.events VALUES (83, 1798540798077001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/4","record":{"room":1,"user":4,"readThrough":68}}]}', NULL, NULL);
INSERT INTO public.events VALUES (84, 1798540798099000, 'room-created', 84, NULL, '{"users":[4],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (85, 1798540798099001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":84,"record":{"name":"chess","access":"members","optional":true,"id":84,"createdAt":1798540798099000,"handle":"chess","host":4}},{"kind":"membership","key":"84/4","record":{"room":84,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (86, 1798540798107000, 'room-gained', 84, NULL, '{"by":17,"users":[17],"added":true}', NULL, NULL);
INSERT INTO public.events VALUES (87, 1798540798107001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"84/17","record":{"room":84,"user":17,"standing":"joined","since":86}}]}', NULL, NULL);
INSERT INTO public.events VALUES (88, 1798540798111000, 'message-sent', 84, 88, NULL, NULL, NULL);
INSERT INTO public.events VALUES (89, 1798540798121000, 'message-sent', 84, 89, NULL, NULL, NULL);
INSERT INTO public.events VALUES (90, 1798540798131000, 'pin-changed', 84, NULL, '{"pin":88,"isPinned":true,"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (91, 1798540798131001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":84,"record":{"name":"chess","access":"members","optional":true,"id":84,"createdAt":1798540798099000,"handle":"chess","host":4,"pins":[88]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (92, 1798540798138000, 'preferences-changed', 84, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (93, 1798540798138001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"84/4","record":{"room":84,"user":4,"standing":"added","notify":"all","starred":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (94, 1798540798143000, 'room-read', 84, NULL, '{"user":4,"through":88}', NULL, NULL);
INSERT INTO public.events VALUES (95, 1798540798143001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"84/4","record":{"room":84,"user":4,"standing":"added","notify":"all","starred":true,"readThrough":88}}]}', NULL, NULL);
INSERT INTO public.events VALUES (96, 1798540798152000, 'room-read', 84, NULL, '{"user":4,"through":68,"back":true}', NULL, NULL);
INSERT INTO public.events VALUES (97, 1798540798152001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"84/4","record":{"room":84,"user":4,"standing":"added","notify":"all","starred":true,"readThrough":68,"since":4}}]}', NULL, NULL);
INSERT INTO public.events VALUES (98, 1798540798161000, 'room-changed', 84, NULL, '{"by":4,"changes":["title","archived"]}', NULL, NULL);
INSERT INTO public.events VALUES (99, 1798540798161001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":84,"record":{"name":"chess","access":"members","optional":true,"id":84,"createdAt":1798540798099000,"handle":"chess","host":4,"pins":[88],"archived":true,"title":"Chess club"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (101, 1798540798166001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":100,"record":{"name":"dm-crqnmm51jn","access":"private","group":[4,17,19],"id":100,"createdAt":1798540798166000,"handle":"dm-crqnmm51jn","host":4}},{"kind":"membership","key":"100/4","record":{"room":100,"user":4,"standing":"added"}},{"kind":"membership","key":"100/17","record":{"room":100,"user":17,"standing":"added"}},{"kind":"membership","key":"100/19","record":{"room":100,"user":19,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (102, 1798540798171000, 'blocks-changed', NULL, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (103, 1798540798171001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$vk5aaMIZxAKn5+Po96tg9A$kmIVoezKPQfVgbmRzCaJ2XQjv3/O7avrEbyM0+sFHoo","introduced":{"seq":4,"at":1797849597058000},"purgedThrough":8,"blocked":[21]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (104, 1798540798275000, 'message-sent', 1, 104, NULL, NULL, NULL);
INSERT INTO public.events VALUES (105, 1798540798294000, 'user-changed', NULL, NULL, '{"user":4}', NULL, NULL);
INSERT INTO public.events VALUES (106, 1798540798294001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$vk5aaMIZxAKn5+Po96tg9A$kmIVoezKPQfVgbmRzCaJ2XQjv3/O7avrEbyM0+sFHoo","introduced":{"seq":4,"at":1797849597058000},"purgedThrough":8,"blocked":[21],"picture":"F64f1e61b7b489350b4724b91c16fcca7"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (107, 1798540798300000, 'message-reacted', 1, 104, '{"user":4,"emoji":"👍","isAdded":true,"count":1}', NULL, NULL);
INSERT INTO public.events VALUES (108, 1798540798442000, 'message-reacted', 1, 104, '{"user":4,"emoji":"🎉","isAdded":true,"count":1}', NULL, NULL);
INSERT INTO public.events VALUES (109, 1798540798463000, 'message-reacted', 1, 104, '{"user":4,"emoji":"🎉","isAdded":false,"count":0}', NULL, NULL);
INSERT INTO public.events VALUES (110, 1798540798473000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"key","key":"test","record":{"purpose":"test","secret":"secret"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (111, 1798540798480000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"wP2pGro3s6vwZXjfhtYwBszAZYDD77z1uiuNkmjskdQ","record":{"hash":"wP2pGro3s6vwZXjfhtYwBszAZYDD77z1uiuNkmjskdQ","user":17,"kind":"login","label":"Firefox","madeAt":1798540798480000,"usedAt":1798540798480000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (112, 1798540798489000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"round","key":"round","record":{"through":111,"owed":[]}},{"kind":"subscription","key":"fs4f6sfK2YL8atQj","record":{"id":"fs4f6sfK2YL8atQj","user":17,"credential":"wP2pGro3s6vwZXjfhtYwBszAZYDD77z1uiuNkmjskdQ","endpoint":"https://push.invalid/x","keys":{"p256dh":"a","auth":"b"},"hidesText":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (113, 1798540798493000, 'pause-changed', NULL, NULL, '{"user":17}', NULL, NULL);
INSERT INTO public.events VALUES (114, 1798540798493001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":17,"record":{"id":17,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$Pu25VO+rHT3cVIHTp9l8wg$WolBVuVrDHMk2PSGZ7+1YPNE+e/psZNYpYVh3lIWDOg","introduced":{"seq":17,"at":1798540797334000},"pausedUntil":1798627198493000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (115, 1798540798496000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"ticket","key":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","record":{"hash":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","issuedAt":1798540798496000}},{"kind":"user","key":17,"record":{"id":17,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$Pu25VO+rHT3cVIHTp9l8wg$WolBVuVrDHMk2PSGZ7+1YPNE+e/psZNYpYVh3lIWDOg","introduced":{"seq":17,"at":1798540797334000},"pausedUntil":1798627198493000,"identity":{"issuer":"https://id.invalid","subject":"1"},"vouchedAt":1798540798496000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (116, 1798540798501000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"ticket","key":"Kn2yXZ2eQVwzvxNoapyFenvXlJZTjFQ3G7jfkOQJfts","record":{"hash":"Kn2yXZ2eQVwzvxNoapyFenvXlJZTjFQ3G7jfkOQJfts","issuedAt":1798540798501000,"user":19}}]}', NULL, NULL);
INSERT INTO public.events VALUES (117, 1798540798503000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"uyIUPPZQQ8GaSTi5FL5GVJz_TcrMPU-hk6V6qr1BWO4","record":{"hash":"uyIUPPZQQ8GaSTi5FL5GVJz_TcrMPU-hk6V6qr1BWO4","user":17,"kind":"app","label":"laptop","madeAt":1798540798503000,"usedAt":1798540798503000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (118, 1798540798515000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"FCURK6gfA3xFVfmiFZP0rShCcyWNqXuIA-Ez2dX0n8A","record":{"hash":"FCURK6gfA3xFVfmiFZP0rShCcyWNqXuIA-Ez2dX0n8A","user":17,"kind":"visit","parent":"uyIUPPZQQ8GaSTi5FL5GVJz_TcrMPU-hk6V6qr1BWO4","madeAt":1798540798515000,"usedAt":1798540798515000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (119, 1798540798521000, 'status-changed', NULL, NULL, '{"user":17,"sessions":2,"active":true,"via":["tomsg","websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (120, 1798540798521001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-5","record":{"id":"83dd566033d6-5","user":17,"gateway":"83dd566033d6","via":"websocket","receives":[],"credential":"FCURK6gfA3xFVfmiFZP0rShCcyWNqXuIA-Ez2dX0n8A","activeUntil":1799145598521000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (121, 1798540798525000, 'room-read', 1, NULL, '{"user":17,"through":120}', NULL, NULL);
INSERT INTO public.events VALUES (122, 1798540798525001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/17","record":{"room":1,"user":17,"readThrough":120,"readAt":1798540798525000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (123, 1798540798528000, 'room-hidden', 1, NULL, '{"user":17,"via":"irc","isHidden":true}', NULL, NULL);
INSERT INTO public.events VALUES (124, 1798540798528001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/17","record":{"room":1,"user":17,"readThrough":120,"readAt":1798540798525000,"hiddenOn":["irc"]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (125, 1798540798533000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"bookmark","key":"17/irc","record":{"user":17,"via":"irc","seq":124}}]}', NULL, NULL);
INSERT INTO public.events VALUES (126, 1798540798535000, 'guest-admitted', NULL, NULL, '{"user":126}', NULL, NULL);
INSERT INTO public.events VALUES (127, 1798540798535001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":126,"record":{"id":126,"name":"guest-76v8nq","handle":"guest-76v8nq","role":"guest","kind":"anonymous","seenAt":1798540798535000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (128, 1798540798540000, 'arrived', 1, NULL, '{"user":126}', NULL, NULL);
INSERT INTO public.events VALUES (129, 1798540798540001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-6","record":{"id":"83dd566033d6-6","user":126,"gateway":"83dd566033d6","via":"irc","receives":"all","activeUntil":1799145598540000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (130, 1798540798549000, 'renamed', 1, NULL, '{"user":126,"displayName":"nick"}', NULL, NULL);
INSERT INTO public.events VALUES (131, 1798540798549001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":126,"record":{"id":126,"name":"guest-76v8nq","handle":"guest-76v8nq","role":"guest","kind":"anonymous","seenAt":1798540798535000,"displayName":"nick"}},{"kind":"session","key":"83dd566033d6-6","record":{"id":"83dd566033d6-6","user":126,"gateway":"83dd566033d6","via":"irc","receives":"all","activeUntil":1799145598540000,"nickname":"nick"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (132, 1798540798553000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-6","record":{"id":"83dd566033d6-6","user":126,"gateway":"83dd566033d6","via":"irc","receives":"all","nickname":"nick","away":"out"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (133, 1798540798560000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"invitation","key":"i-_nEvzLKPLKuGVuLVHVRSWgEZxOPywcPpur-anhQWc","record":{"hash":"i-_nEvzLKPLKuGVuLVHVRSWgEZxOPywcPpur-anhQWc","issuer":4,"issuedAt":1798540798560000,"uses":30,"lasts":604800000000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (134, 1798540798573000, 'user-introduced', NULL, NULL, '{"user":134}', NULL, NULL);
INSERT INTO public.events VALUES (175, 1798540798842003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":152,"record":{"name":"attic","access":"members","id":152,"createdAt":1798540798745000,"handle":"attic","host":4,"enteredAt":1798540798777000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (176, 1798540798847000, 'room-created', 176, NULL, '{"users":[4,17,23,134,136],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (135, 1798540798573001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":134,"record":{"id":134,"name":"alerts","handle":"alerts","role":"member","kind":"bot","hook":1,"introduced":{"seq":134,"at":1798540798573000}}},{"kind":"membership","key":"1/134","record":{"room":1,"user":134,"standing":"added"}},{"kind":"credential","key":"8iiQxHip_m9R910Kyfw0T2DRZd9rD04YbwtE1fxz87g","record":{"hash":"8iiQxHip_m9R910Kyfw0T2DRZd9rD04YbwtE1fxz87g","user":134,"kind":"hook","madeAt":1798540798573000,"usedAt":1798540798573000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (136, 1798540798590000, 'user-introduced', NULL, NULL, '{"user":136}', NULL, NULL);
INSERT INTO public.events VALUES (137, 1798540798590001, 'listing-changed', NULL, NULL, '{"users":[136],"rooms":[1,49],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (138, 1798540798590002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":136,"record":{"id":136,"name":"leaver","handle":"leaver","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$H4p1nfJxH9KrNuYFDQhpIA$txfNxsYu0as2aEok1wsNfPIjKZ2kqlm+4W8Ps0ocO3E","introduced":{"seq":136,"at":1798540798590000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (139, 1798540798597000, 'listing-changed', NULL, NULL, '{"users":[136],"rooms":[1,49],"listed":false}', NULL, NULL);
INSERT INTO public.events VALUES (140, 1798540798597001, 'user-changed', NULL, NULL, '{"user":136}', NULL, NULL);
INSERT INTO public.events VALUES (141, 1798540798597002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"erasure","key":136,"record":{"user":136,"withMessages":false}},{"kind":"user","key":136,"record":{"id":136,"name":"leaver","handle":"leaver","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$H4p1nfJxH9KrNuYFDQhpIA$txfNxsYu0as2aEok1wsNfPIjKZ2kqlm+4W8Ps0ocO3E","introduced":{"seq":136,"at":1798540798590000},"banned":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (142, 1798540798603000, 'user-changed', NULL, NULL, '{"user":136}', NULL, NULL);
INSERT INTO public.events VALUES (143, 1798540798603001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":136,"record":{"id":136,"name":"deleted-27fch7","handle":"deleted-27fch7","kind":"person","role":"member","introduced":{"seq":136,"at":1798540798590000},"banned":true,"erased":true}},{"kind":"erasure","key":136,"record":{"user":136,"withMessages":false,"left":{"after":0,"through":143}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (144, 1798540798610000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"invitation","key":"X1b7xzNigKsOocNYIzdQSS8n5cZ2eN_Nj48kWuX74pA","record":{"hash":"X1b7xzNigKsOocNYIzdQSS8n5cZ2eN_Nj48kWuX74pA","issuer":4,"issuedAt":1798540798610000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (145, 1798540798616000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"provider":"https://id.invalid","passwordsOff":1798540798616000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (146, 1798540798621000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (147, 1798540798697000, 'guest-admitted', NULL, NULL, '{"user":147}', NULL, NULL);
INSERT INTO public.events VALUES (148, 1798540798697001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":147,"record":{"id":147,"name":"guest-7w15qt","handle":"guest-7w15qt","role":"guest","kind":"anonymous","seenAt":1798540798697000}},{"kind":"credential","key":"erBQSBhq89ewt6oDQN2LyHMZfb0BJrRQ12QOsEXZn3A","record":{"hash":"erBQSBhq89ewt6oDQN2LyHMZfb0BJrRQ12QOsEXZn3A","user":147,"kind":"visit","madeAt":1798540798697000,"usedAt":1798540798697000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (149, 1798540798712000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-7","record":{"id":"83dd566033d6-7","user":147,"gateway":"83dd566033d6","via":"websocket","receives":[],"credential":"erBQSBhq89ewt6oDQN2LyHMZfb0BJrRQ12QOsEXZn3A","activeUntil":1799145598712000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (150, 1798540798725000, 'session-ended', NULL, NULL, '{"session":"83dd566033d6-7","reason":"login"}', NULL, NULL);
INSERT INTO public.events VALUES (151, 1798540798725001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-7"},{"kind":"credential","key":"erBQSBhq89ewt6oDQN2LyHMZfb0BJrRQ12QOsEXZn3A","record":{"hash":"erBQSBhq89ewt6oDQN2LyHMZfb0BJrRQ12QOsEXZn3A","user":19,"kind":"visit","madeAt":1798540798697000,"usedAt":1798540798725000,"guest":147}},{"kind":"user","key":147,"record":{"id":147,"name":"guest-7w15qt","handle":"guest-7w15qt","role":"guest","kind":"anonymous","seenAt":1798540798725000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (152, 1798540798745000, 'room-created', 152, NULL, '{"users":[4,17,19,21,23,41,46,126,134,136,147],"by":4}', NULL, NULL);
INSERT INTO public.events VALUES (153, 1798540798745001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":152,"record":{"name":"attic","access":"open","id":152,"createdAt":1798540798745000,"handle":"attic","host":4}},{"kind":"membership","key":"152/4","record":{"room":152,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (154, 1798540798756000, 'status-changed', NULL, NULL, '{"user":23,"sessions":2,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (155, 1798540798756001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-8","record":{"id":"83dd566033d6-8","user":23,"gateway":"83dd566033d6","via":"websocket","receives":[],"credential":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","activeUntil":1799145598756000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (156, 1798540798777000, 'listing-changed', NULL, NULL, '{"users":[23],"rooms":[152],"listed":true}', NULL, NULL);
INSERT INTO public.events VALUES (157, 1798540798777001, 'status-changed', NULL, NULL, '{"user":23,"sessions":2,"active":true,"via":["websocket"],"counted":true,"rooms":[152]}', NULL, NULL);
INSERT INTO public.events VALUES (158, 1798540798777002, 'arrived', 152, NULL, '{"user":23}', NULL, NULL);
INSERT INTO public.events VALUES (159, 1798540798777003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"152/23","record":{"room":152,"user":23,"seen":true}},{"kind":"room","key":152,"record":{"name":"attic","access":"open","id":152,"createdAt":1798540798745000,"handle":"attic","host":4,"enteredAt":1798540798777000}},{"kind":"session","key":"83dd566033d6-8","record":{"id":"83dd566033d6-8","user":23,"gateway":"83dd566033d6","via":"websocket","receives":[152],"credential":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","activeUntil":1799145598756000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (160, 1798540798781000, 'renamed', 152, NULL, '{"user":23,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (161, 1798540798781001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"152/23","record":{"room":152,"user":23,"seen":true,"alias":"Tock"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (162, 1798540798790000, 'message-sent', 152, 162, NULL, NULL, NULL);
INSERT INTO public.events VALUES (163, 1798540798798000, 'message-sent', 152, 163, NULL, NULL, NULL);
INSERT INTO public.events VALUES (164, 1798540798811000, 'message-reacted', 152, 163, '{"user":23,"alias":"Tock","emoji":"👍","isAdded":true,"count":1}', NULL, NULL);
INSERT INTO public.events VALUES (165, 1798540798820000, 'message-sent', 152, 165, NULL, 'for @admin', '[4]');
INSERT INTO public.events VALUES (166, 1798540798826000, 'message-edited', 152, 165, '{"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (167, 1798540798829000, 'message-deleted', 152, 162, '{"by":23,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (168, 1798540798832000, 'departed', 152, NULL, '{"user":23,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (169, 1798540798832001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-8","record":{"id":"83dd566033d6-8","user":23,"gateway":"83dd566033d6","via":"websocket","receives":[],"credential":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","activeUntil":1799145598756000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (170, 1798540798838000, 'arrived', 152, NULL, '{"user":23,"alias":"Tock"}', NULL, NULL);
INSERT INTO public.events VALUES (171, 1798540798838001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"83dd566033d6-8","record":{"id":"83dd566033d6-8","user":23,"gateway":"83dd566033d6","via":"websocket","receives":[152],"credential":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","activeUntil":1799145598756000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (172, 1798540798842000, 'room-lost', 152, NULL, '{"by":4,"users":[19,21,41,46,126,147],"unlisted":[21,41,46,126,147],"reason":"access"}', NULL, NULL);
INSERT INTO public.events VALUES (173, 1798540798842001, 'departed', 152, NULL, '{"user":126}', NULL, NULL);
INSERT INTO public.events VALUES (174, 1798540798842002, 'room-changed', 152, NULL, '{"by":4,"changes":[]}', NULL, NULL);
INSERT INTO public.events VALUES (177, 1798540798847001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":176,"record":{"name":"cleared","access":"members","id":176,"createdAt":1798540798847000,"handle":"cleared","host":4}},{"kind":"membership","key":"176/4","record":{"room":176,"user":4,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (178, 1798540798850000, 'message-sent', 176, 178, NULL, NULL, NULL);
INSERT INTO public.events VALUES (179, 1798540798854000, 'message-deleted', 176, 178, '{"by":4,"expired":true}', NULL, NULL);
INSERT INTO public.events VALUES (180, 1798713598862000, 'message-sent', 152, 180, NULL, NULL, NULL);
INSERT INTO public.events VALUES (181, 1798713598862001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"ycMzBNV4y6V6c9sZ5ZxDc4Zv1_ruqZAhnO8SEoVDB5I","record":{"hash":"ycMzBNV4y6V6c9sZ5ZxDc4Zv1_ruqZAhnO8SEoVDB5I","user":4,"kind":"login","label":"node","madeAt":1797849597058000,"usedAt":1798713598862000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (182, 1798540798869000, 'message-sent', 152, 182, NULL, NULL, NULL);
INSERT INTO public.events VALUES (183, 1798540798869001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"rewinds":[{"seq":181,"at":1798713598862001}]}}]}', NULL, NULL);
INSERT INTO public.events VALUES (184, 1798540799053000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"round","key":"round","record":{"through":111,"owed":[],"gateway":"83dd566033d6"}}]}', NULL, NULL);

INSERT INTO public.file_chunks VALUES ('F1837d26d0b61d490ebb30e18a4907487', 0, '\x89504e470d0a1a0a0000000d49484452000000030000000208020000001216f14d0000001d49444154789c63b09976c266cb099b4b27182aa69da8d872a2e2d2090066bc0b05b00c62b90000000049454e44ae426082');
INSERT INTO public.file_chunks VALUES ('F64f1e61b7b489350b4724b91c16fcca7', 0, '\x89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de0000000c49444154789c63b05975020002d401af0f49614d0000000049454e44ae426082');

INSERT INTO public.file_totals VALUES (4, 155);

INSERT INTO public.files VALUES ('F64f1e61b7b489350b4724b91c16fcca7', 'picture', 4, 1798540798294000, 69, NULL, NULL, '{"name":"picture","type":"image/png","width":1,"height":1}');
INSERT INTO public.files VALUES ('F1837d26d0b61d490ebb30e18a4907487', 'sent', 4, 1798540798267000, 86, 1, 104, '{"name":"plan.png","type":"image/png","width":3,"height":2}');

INSERT INTO public.head VALUES (184, 1798540799053000, true);

INSERT INTO public.messages VALUES (11, 1797849597183000, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'an orphan', '0#1 0_an 0_orphan', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (67, 1798540797811000, 65, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'just between us', '0#65 0_just 0_between 0_us', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (68, 1798540797851000, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, 'first', NULL, '[17]', 'Café? @Zoë_Q
second line￿0', '0#1 0_cafe 0__3f 0__40 0_zoe 0__5f 0_q 0_second 0_line', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (69, 1798540797908000, 1, 17, 68, 68, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'a reply', '0#1 0_a 0_reply', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (72, 1798540797978000, 1, 23, NULL, NULL, 73, 1798540798005000, NULL, NULL, NULL, 'Tick', NULL, 'final', '0#1 0_final', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (79, 1798540798058003, 1, 41, NULL, NULL, NULL, NULL, 81, 1798540798064000, NULL, NULL, NULL, '', '', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (88, 1798540798111000, 84, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '@here, a game?', '0#84 0__40 0_here 0__2c 0_a 0_game 0__3f', 'here', NULL, NULL);
INSERT INTO public.messages VALUES (89, 1798540798121000, 84, 17, 88, 88, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '@room, he asked', '0#84 0__40 0_room 0__2c 0_he 0_asked', 'room', NULL, NULL);
INSERT INTO public.messages VALUES (104, 1798540798275000, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '', '0#1 0_plan 0__2e 0_png', NULL, '[{"id":"F1837d26d0b61d490ebb30e18a4907487","name":"plan.png","type":"image/png","size":86,"width":3,"height":2}]', '[{"emoji":"👍","count":1,"users":[4]}]');
INSERT INTO public.messages VALUES (162, 1798540798790000, 152, 23, NULL, NULL, NULL, NULL, 167, 1798540798829000, NULL, 'Tock', NULL, '', '', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (163, 1798540798798000, 152, 23, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Tock', NULL, 'liked', '0#152 0_liked', NULL, NULL, '[{"emoji":"👍","count":1,"users":[23]}]');
INSERT INTO public.messages VALUES (165, 1798540798820000, 152, 23, NULL, NULL, 166, 1798540798826000, NULL, NULL, NULL, 'Tock', NULL, 'for nobody', '0#152 0_for 0_nobody', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (178, 1798540798850000, 176, 4, NULL, NULL, NULL, NULL, 179, 1798540798854000, NULL, NULL, NULL, '', '', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (180, 1798713598862000, 152, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'the clock has leapt', '0#152 0_the 0_clock 0_has 0_leapt', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (182, 1798540798869000, 152, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'the clock has leapt', '0#152 0_the 0_clock 0_has 0_leapt', NULL, NULL, NULL);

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

INSERT INTO public.reactions VALUES (104, '👍', 4);
INSERT INTO public.reactions VALUES (163, '👍', 23);

INSERT INTO public.receipts VALUES ('1c95471b81395853', 1, '2026-12-21 10:40:03.194982+00');

INSERT INTO public.records VALUES ('bookmark/17/irc', '{"kind":"bookmark","key":"17/irc","record":{"user":17,"via":"irc","seq":124}}');
INSERT INTO public.records VALUES ('credential/8iiQxHip_m9R910Kyfw0T2DRZd9rD04YbwtE1fxz87g', '{"kind":"credential","key":"8iiQxHip_m9R910Kyfw0T2DRZd9rD04YbwtE1fxz87g","record":{"hash":"8iiQxHip_m9R910Kyfw0T2DRZd9rD04YbwtE1fxz87g","user":134,"kind":"hook","madeAt":1798540798573000,"usedAt":1798540798573000}}');
INSERT INTO public.records VALUES ('credential/AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc', '{"kind":"credential","key":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","record":{"hash":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","user":23,"kind":"bot","madeAt":1798540797342000,"usedAt":1798540797342000}}');
INSERT INTO public.records VALUES ('credential/FCURK6gfA3xFVfmiFZP0rShCcyWNqXuIA-Ez2dX0n8A', '{"kind":"credential","key":"FCURK6gfA3xFVfmiFZP0rShCcyWNqXuIA-Ez2dX0n8A","record":{"hash":"FCURK6gfA3xFVfmiFZP0rShCcyWNqXuIA-Ez2dX0n8A","user":17,"kind":"visit","parent":"uyIUPPZQQ8GaSTi5FL5GVJz_TcrMPU-hk6V6qr1BWO4","madeAt":1798540798515000,"usedAt":1798540798515000}}');
INSERT INTO public.records VALUES ('credential/SXWjmvQvCYxRsq2u3_YnP-1WY6nEGOvauYG9HWwYFxs', '{"kind":"credential","key":"SXWjmvQvCYxRsq2u3_YnP-1WY6nEGOvauYG9HWwYFxs","record":{"hash":"SXWjmvQvCYxRsq2u3_YnP-1WY6nEGOvauYG9HWwYFxs","user":41,"kind":"visit","madeAt":1798540797518000,"usedAt":1798540797518000}}');
INSERT INTO public.records VALUES ('credential/erBQSBhq89ewt6oDQN2LyHMZfb0BJrRQ12QOsEXZn3A', '{"kind":"credential","key":"erBQSBhq89ewt6oDQN2LyHMZfb0BJrRQ12QOsEXZn3A","record":{"hash":"erBQSBhq89ewt6oDQN2LyHMZfb0BJrRQ12QOsEXZn3A","user":19,"kind":"visit","madeAt":1798540798697000,"usedAt":1798540798725000,"guest":147}}');
INSERT INTO public.records VALUES ('credential/uyIUPPZQQ8GaSTi5FL5GVJz_TcrMPU-hk6V6qr1BWO4', '{"kind":"credential","key":"uyIUPPZQQ8GaSTi5FL5GVJz_TcrMPU-hk6V6qr1BWO4","record":{"hash":"uyIUPPZQQ8GaSTi5FL5GVJz_TcrMPU-hk6V6qr1BWO4","user":17,"kind":"app","label":"laptop","madeAt":1798540798503000,"usedAt":1798540798503000}}');
INSERT INTO public.records VALUES ('credential/wP2pGro3s6vwZXjfhtYwBszAZYDD77z1uiuNkmjskdQ', '{"kind":"credential","key":"wP2pGro3s6vwZXjfhtYwBszAZYDD77z1uiuNkmjskdQ","record":{"hash":"wP2pGro3s6vwZXjfhtYwBszAZYDD77z1uiuNkmjskdQ","user":17,"kind":"login","label":"Firefox","madeAt":1798540798480000,"usedAt":1798540798480000}}');
INSERT INTO public.records VALUES ('credential/ycMzBNV4y6V6c9sZ5ZxDc4Zv1_ruqZAhnO8SEoVDB5I', '{"kind":"credential","key":"ycMzBNV4y6V6c9sZ5ZxDc4Zv1_ruqZAhnO8SEoVDB5I","record":{"hash":"ycMzBNV4y6V6c9sZ5ZxDc4Zv1_ruqZAhnO8SEoVDB5I","user":4,"kind":"login","label":"node","madeAt":1797849597058000,"usedAt":1798713598862000}}');
INSERT INTO public.records VALUES ('erasure/136', '{"kind":"erasure","key":136,"record":{"user":136,"withMessages":false,"left":{"after":0,"through":143}}}');
INSERT INTO public.records VALUES ('invitation/X1b7xzNigKsOocNYIzdQSS8n5cZ2eN_Nj48kWuX74pA', '{"kind":"invitation","key":"X1b7xzNigKsOocNYIzdQSS8n5cZ2eN_Nj48kWuX74pA","record":{"hash":"X1b7xzNigKsOocNYIzdQSS8n5cZ2eN_Nj48kWuX74pA","issuer":4,"issuedAt":1798540798610000}}');
INSERT INTO public.records VALUES ('invitation/i-_nEvzLKPLKuGVuLVHVRSWgEZxOPywcPpur-anhQWc', '{"kind":"invitation","key":"i-_nEvzLKPLKuGVuLVHVRSWgEZxOPywcPpur-anhQWc","record":{"hash":"i-_nEvzLKPLKuGVuLVHVRSWgEZxOPywcPpur-anhQWc","issuer":4,"issuedAt":1798540798560000,"uses":30,"lasts":604800000000}}');
INSERT INTO public.records VALUES ('key/test', '{"kind":"key","key":"test","record":{"purpose":"test","secret":"secret"}}');
INSERT INTO public.records VALUES ('membership/1/134', '{"kind":"membership","key":"1/134","record":{"room":1,"user":134,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/1/17', '{"kind":"membership","key":"1/17","record":{"room":1,"user":17,"readThrough":120,"readAt":1798540798525000,"hiddenOn":["irc"]}}');
INSERT INTO public.records VALUES ('membership/1/23', '{"kind":"membership","key":"1/23","record":{"room":1,"user":23,"seen":true,"alias":"Tick"}}');
INSERT INTO public.records VALUES ('membership/1/4', '{"kind":"membership","key":"1/4","record":{"room":1,"user":4,"readThrough":68}}');
INSERT INTO public.records VALUES ('membership/1/41', '{"kind":"membership","key":"1/41","record":{"room":1,"user":41,"seen":true}}');
INSERT INTO public.records VALUES ('membership/100/17', '{"kind":"membership","key":"100/17","record":{"room":100,"user":17,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/100/19', '{"kind":"membership","key":"100/19","record":{"room":100,"user":19,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/100/4', '{"kind":"membership","key":"100/4","record":{"room":100,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/152/23', '{"kind":"membership","key":"152/23","record":{"room":152,"user":23,"seen":true,"alias":"Tock"}}');
INSERT INTO public.records VALUES ('membership/152/4', '{"kind":"membership","key":"152/4","record":{"room":152,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/176/4', '{"kind":"membership","key":"176/4","record":{"room":176,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/49/19', '{"kind":"membership","key":"49/19","record":{"room":49,"user":19,"standing":"removed"}}');
INSERT INTO public.records VALUES ('membership/49/4', '{"kind":"membership","key":"49/4","record":{"room":49,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/57/4', '{"kind":"membership","key":"57/4","record":{"room":57,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/65/17', '{"kind":"membership","key":"65/17","record":{"room":65,"user":17,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/65/4', '{"kind":"membership","key":"65/4","record":{"room":65,"user":4,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/84/17', '{"kind":"membership","key":"84/17","record":{"room":84,"user":17,"standing":"joined","since":86}}');
INSERT INTO public.records VALUES ('membership/84/4', '{"kind":"membership","key":"84/4","record":{"room":84,"user":4,"standing":"added","notify":"all","starred":true,"readThrough":68,"since":4}}');
INSERT INTO public.records VALUES ('room/1', '{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797849595093000,"handle":"lobby","purged":{"through":12,"sentAt":1797849597160000},"enteredAt":1798540797396000}}');
INSERT INTO public.records VALUES ('room/100', '{"kind":"room","key":100,"record":{"name":"dm-crqnmm51jn","access":"private","group":[4,17,19],"id":100,"createdAt":1798540798166000,"handle":"dm-crqnmm51jn","host":4}}');
INSERT INTO public.records VALUES ('room/152', '{"kind":"room","key":152,"record":{"name":"attic","access":"members","id":152,"createdAt":1798540798745000,"handle":"attic","host":4,"enteredAt":1798540798777000}}');
INSERT INTO public.records VALUES ('room/176', '{"kind":"room","key":176,"record":{"name":"cleared","access":"members","id":176,"createdAt":1798540798847000,"handle":"cleared","host":4}}');
INSERT INTO public.records VALUES ('room/49', '{"kind":"room","key":49,"record":{"name":"Plans 計画","access":"members","id":49,"createdAt":1798540797563000,"handle":"Plans_計画","host":4,"topic":"What next","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$wFIN0Sc4pP8jqEEvBvdKrw$q+vs/CoxzaLt1+d1d6Ko5h5SbObDLZ7ivaNvmCTawUY"}}');
INSERT INTO public.records VALUES ('room/57', '{"kind":"room","key":57,"record":{"name":"short-lived","access":"open","id":57,"createdAt":1798540797692000,"handle":"short-lived","host":4,"deleted":{"seq":63,"at":1798540797728000,"users":[4,17,19,21,23,41,46]}}}');
INSERT INTO public.records VALUES ('room/65', '{"kind":"room","key":65,"record":{"name":"dm-spsghxz39u","access":"private","pair":[4,17],"id":65,"createdAt":1798540797771000,"handle":"dm-spsghxz39u","host":4}}');
INSERT INTO public.records VALUES ('room/84', '{"kind":"room","key":84,"record":{"name":"chess","access":"members","optional":true,"id":84,"createdAt":1798540798099000,"handle":"chess","host":4,"pins":[88],"archived":true,"title":"Chess club"}}');
INSERT INTO public.records VALUES ('round/round', '{"kind":"round","key":"round","record":{"through":111,"owed":[],"gateway":"83dd566033d6"}}');
INSERT INTO public.records VALUES ('server/server', '{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1,"retention":31536000000000,"rewinds":[{"seq":181,"at":1798713598862001}]}}');
INSERT INTO public.records VALUES ('session/83dd566033d6-0', '{"kind":"session","key":"83dd566033d6-0","record":{"id":"83dd566033d6-0","user":17,"gateway":"83dd566033d6","via":"tomsg","receives":"all","activeUntil":1799145597361000}}');
INSERT INTO public.records VALUES ('session/83dd566033d6-1', '{"kind":"session","key":"83dd566033d6-1","record":{"id":"83dd566033d6-1","user":23,"gateway":"83dd566033d6","via":"websocket","receives":[1],"credential":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","activeUntil":1799145597383000}}');
INSERT INTO public.records VALUES ('session/83dd566033d6-3', '{"kind":"session","key":"83dd566033d6-3","record":{"id":"83dd566033d6-3","user":41,"gateway":"83dd566033d6","via":"websocket","receives":[1],"credential":"SXWjmvQvCYxRsq2u3_YnP-1WY6nEGOvauYG9HWwYFxs","activeUntil":1799145597520000}}');
INSERT INTO public.records VALUES ('session/83dd566033d6-4', '{"kind":"session","key":"83dd566033d6-4","record":{"id":"83dd566033d6-4","user":46,"gateway":"83dd566033d6","via":"websocket","receives":[],"activeUntil":1799145597550000}}');
INSERT INTO public.records VALUES ('session/83dd566033d6-5', '{"kind":"session","key":"83dd566033d6-5","record":{"id":"83dd566033d6-5","user":17,"gateway":"83dd566033d6","via":"websocket","receives":[],"credential":"FCURK6gfA3xFVfmiFZP0rShCcyWNqXuIA-Ez2dX0n8A","activeUntil":1799145598521000}}');
INSERT INTO public.records VALUES ('session/83dd566033d6-6', '{"kind":"session","key":"83dd566033d6-6","record":{"id":"83dd566033d6-6","user":126,"gateway":"83dd566033d6","via":"irc","receives":"all","nickname":"nick","away":"out"}}');
INSERT INTO public.records VALUES ('session/83dd566033d6-8', '{"kind":"session","key":"83dd566033d6-8","record":{"id":"83dd566033d6-8","user":23,"gateway":"83dd566033d6","via":"websocket","receives":[152],"credential":"AVwMhS8ji8_-tkbD8n0nh0RkOXBLQ0kRpQ2xFiE7Alc","activeUntil":1799145598756000}}');
INSERT INTO public.records VALUES ('subscription/fs4f6sfK2YL8atQj', '{"kind":"subscription","key":"fs4f6sfK2YL8atQj","record":{"id":"fs4f6sfK2YL8atQj","user":17,"credential":"wP2pGro3s6vwZXjfhtYwBszAZYDD77z1uiuNkmjskdQ","endpoint":"https://push.invalid/x","keys":{"p256dh":"a","auth":"b"},"hidesText":true}}');
INSERT INTO public.records VALUES ('ticket/Kn2yXZ2eQVwzvxNoapyFenvXlJZTjFQ3G7jfkOQJfts', '{"kind":"ticket","key":"Kn2yXZ2eQVwzvxNoapyFenvXlJZTjFQ3G7jfkOQJfts","record":{"hash":"Kn2yXZ2eQVwzvxNoapyFenvXlJZTjFQ3G7jfkOQJfts","issuedAt":1798540798501000,"user":19}}');
INSERT INTO public.records VALUES ('ticket/S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4', '{"kind":"ticket","key":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","record":{"hash":"S6aXNcpTdl7WpwnttWxuoja3GTo7KaazkMNG8PQ0Dk4","issuedAt":1798540798496000}}');
INSERT INTO public.records VALUES ('user/126', '{"kind":"user","key":126,"record":{"id":126,"name":"guest-76v8nq","handle":"guest-76v8nq","role":"guest","kind":"anonymous","seenAt":1798540798535000,"displayName":"nick"}}');
INSERT INTO public.records VALUES ('user/134', '{"kind":"user","key":134,"record":{"id":134,"name":"alerts","handle":"alerts","role":"member","kind":"bot","hook":1,"introduced":{"seq":134,"at":1798540798573000}}}');
INSERT INTO public.records VALUES ('user/136', '{"kind":"user","key":136,"record":{"id":136,"name":"deleted-27fch7","handle":"deleted-27fch7","kind":"person","role":"member","introduced":{"seq":136,"at":1798540798590000},"banned":true,"erased":true}}');
INSERT INTO public.records VALUES ('user/147', '{"kind":"user","key":147,"record":{"id":147,"name":"guest-7w15qt","handle":"guest-7w15qt","role":"guest","kind":"anonymous","seenAt":1798540798725000}}');
INSERT INTO public.records VALUES ('user/17', '{"kind":"user","key":17,"record":{"id":17,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$Pu25VO+rHT3cVIHTp9l8wg$WolBVuVrDHMk2PSGZ7+1YPNE+e/psZNYpYVh3lIWDOg","introduced":{"seq":17,"at":1798540797334000},"pausedUntil":1798627198493000,"identity":{"issuer":"https://id.invalid","subject":"1"},"vouchedAt":1798540798496000}}');
INSERT INTO public.records VALUES ('user/19', '{"kind":"user","key":19,"record":{"id":19,"name":"gus","handle":"gus","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$9sX6XyIYk10eRSORdiukSg$Apd3jSFEI7ToSTkvQKJkaVjVjNT6Zbksse3wEfsVKQ8","introduced":{"seq":19,"at":1798540797337000}}}');
INSERT INTO public.records VALUES ('user/21', '{"kind":"user","key":21,"record":{"id":21,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$Jt1iBGYsBIidcIIhiB+tHw$CvIMMoCiTD60ZKp/yB5E5j0L57cb7pe2yzbMOgmj1FM","introduced":{"seq":21,"at":1798540797340000},"banned":true}}');
INSERT INTO public.records VALUES ('user/23', '{"kind":"user","key":23,"record":{"id":23,"name":"clock","handle":"clock","role":"member","kind":"bot","introduced":{"seq":23,"at":1798540797342000}}}');
INSERT INTO public.records VALUES ('user/4', '{"kind":"user","key":4,"record":{"id":4,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=64,t=1,p=1$vk5aaMIZxAKn5+Po96tg9A$kmIVoezKPQfVgbmRzCaJ2XQjv3/O7avrEbyM0+sFHoo","introduced":{"seq":4,"at":1797849597058000},"purgedThrough":8,"blocked":[21],"picture":"F64f1e61b7b489350b4724b91c16fcca7"}}');
INSERT INTO public.records VALUES ('user/41', '{"kind":"user","key":41,"record":{"id":41,"name":"guest-y7t9lk","handle":"guest-y7t9lk","role":"guest","kind":"anonymous","displayName":"Visitor","introduced":{"seq":76,"at":1798540798058000}}}');
INSERT INTO public.records VALUES ('user/46', '{"kind":"user","key":46,"record":{"id":46,"name":"guest-woshbd","handle":"guest-woshbd","role":"guest","kind":"anonymous","seenAt":1798540797544000}}');

INSERT INTO public.room_calls VALUES (84, 88, 4, ',17,');
INSERT INTO public.room_calls VALUES (84, 89, 17, NULL);

INSERT INTO public.threads VALUES (68, 1, 1798540797908000);
INSERT INTO public.threads VALUES (88, 1, 1798540798121000);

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

