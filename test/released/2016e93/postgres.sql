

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

CREATE TABLE public.gateways (
    id text NOT NULL,
    seen_at timestamp with time zone NOT NULL
);

CREATE TABLE public.head (
    seq bigint NOT NULL,
    at bigint NOT NULL
);

CREATE TABLE public.mentions (
    mentioned bigint NOT NULL,
    room bigint NOT NULL,
    message bigint NOT NULL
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
    terms text NOT NULL
);

CREATE TABLE public.migrations (
    version integer NOT NULL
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

INSERT INTO public.events VALUES (1, 1797753792018000, 'room-created', 1, NULL, '{"users":[]}', NULL, NULL);
INSERT INTO public.events VALUES (2, 1797753792018001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797753792018000,"handle":"lobby"}},{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1}}]}', NULL, NULL);
INSERT INTO public.events VALUES (3, 1797753792243000, 'user-introduced', NULL, NULL, '{"user":3}', NULL, NULL);
INSERT INTO public.events VALUES (4, 1797753792243001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":3,"record":{"id":3,"name":"ada","handle":"ada","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$K9BCpJD6FumHOKWlxSbdDA$PjJdULjVTuoUe/apD6V0JpEmaXvsQyKtbz3rL/5WxU8","introduced":{"seq":3,"at":1797753792243000}}},{"kind":"credential","key":"sARP1Ie_i3xebOvdFBNG8BR2zj9Qs-dGwpy7RhMCx94","record":{"hash":"sARP1Ie_i3xebOvdFBNG8BR2zj9Qs-dGwpy7RhMCx94","user":3,"kind":"login","usedAt":1797753792243000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (5, 1797753792271000, 'user-introduced', NULL, NULL, '{"user":5}', NULL, NULL);
INSERT INTO public.events VALUES (6, 1797753792271001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":5,"record":{"id":5,"name":"İpek","handle":"İpek","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$iIriQSZNhhr8J/mpOH4HWA$6OyOXWOzPv608wJK4a8dIsJTJUyDOotMQEUQ2vwzDMs","introduced":{"seq":5,"at":1797753792271000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (7, 1797753792280000, 'room-created', 7, NULL, '{"users":[3],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (8, 1797753792280001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":7,"record":{"name":"İpek","access":"members","id":7,"createdAt":1797753792280000,"handle":"İpek","host":3}},{"kind":"membership","key":"7/3","record":{"room":7,"user":3,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (9, 1797753792290000, 'message-sent', 7, 9, NULL, NULL, NULL);
INSERT INTO public.events VALUES (10, 1797753792312000, 'user-introduced', NULL, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (11, 1797753792312001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":10,"record":{"id":10,"name":"ipek","handle":"ipek","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$T8S5Ld4DcajbgzOyZ06J7A$twb4nZV0aG/cbcs7zeajSHN2qKwgEkugR+0ZuE4U4Ds","introduced":{"seq":10,"at":1797753792312000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (12, 1797753792319000, 'room-created', 12, NULL, '{"users":[3],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (13, 1797753792319001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":12,"record":{"name":"ipek","access":"members","id":12,"createdAt":1797753792319000,"handle":"ipek","host":3}},{"kind":"membership","key":"12/3","record":{"room":12,"user":3,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (14, 1797753792326000, 'message-sent', 12, 14, NULL, NULL, NULL);
INSERT INTO public.events VALUES (15, 1797753792346000, 'user-introduced', NULL, NULL, '{"user":15}', NULL, NULL);
INSERT INTO public.events VALUES (16, 1797753792346001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":15,"record":{"id":15,"name":"O''Brien","handle":"O''Brien","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Ecyat0jvyFVabmcVY1AjDQ$THTHBvsx28Gb8AzkDEkzsWvgV/sInbmJJ2aZmHwaU38","introduced":{"seq":15,"at":1797753792346000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (17, 1797753792353000, 'room-created', 17, NULL, '{"users":[3],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (18, 1797753792353001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":17,"record":{"name":"O''Brien","access":"members","id":17,"createdAt":1797753792353000,"handle":"O''Brien","host":3}},{"kind":"membership","key":"17/3","record":{"room":17,"user":3,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (19, 1797753792359000, 'message-sent', 17, 19, NULL, NULL, NULL);
INSERT INTO public.events VALUES (20, 1797753792376000, 'user-introduced', NULL, NULL, '{"user":20}', NULL, NULL);
INSERT INTO public.events VALUES (21, 1797753792376001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":20,"record":{"id":20,"name":"O’Brien","handle":"O’Brien","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$hF4GaAnvshKKel414NZDAw$v5SXT0H88bzo39MPrnPPR9/TbZhsv6el9nVEQCnHhOQ","introduced":{"seq":20,"at":1797753792376000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (22, 1797753792385000, 'room-created', 22, NULL, '{"users":[3],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (23, 1797753792385001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":22,"record":{"name":"O’Brien","access":"members","id":22,"createdAt":1797753792385000,"handle":"O’Brien","host":3}},{"kind":"membership","key":"22/3","record":{"room":22,"user":3,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (24, 1797753792395000, 'message-sent', 22, 24, NULL, NULL, NULL);
INSERT INTO public.events VALUES (25, 1797753792411000, 'user-introduced', NULL, NULL, '{"user":25}', NULL, NULL);
INSERT INTO public.events VALUES (26, 1797753792411001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":25,"record":{"id":25,"name":"coco","handle":"coco","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$rytApSZHithSGRa1aaJDgw$hHaR9RWHRcAxnw6e7yCD0bUMqut0vhI+RNyxx5AX0HA","introduced":{"seq":25,"at":1797753792411000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (27, 1797753792419000, 'room-created', 27, NULL, '{"users":[3],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (28, 1797753792419001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":27,"record":{"name":"coco","access":"members","id":27,"createdAt":1797753792419000,"handle":"coco","host":3}},{"kind":"membership","key":"27/3","record":{"room":27,"user":3,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (29, 1797753792426000, 'message-sent', 27, 29, NULL, NULL, NULL);
INSERT INTO public.events VALUES (30, 1797753792443000, 'user-introduced', NULL, NULL, '{"user":30}', NULL, NULL);
INSERT INTO public.events VALUES (31, 1797753792443001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":30,"record":{"id":30,"name":"сосо","handle":"сосо","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$uqRfAmaaTJ1EMLOqWRfQjQ$1ctH703dFbQMiIzK7N7Z02qKEBaGxfUjmiCe+lLGZ3Q","introduced":{"seq":30,"at":1797753792443000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (32, 1797753792450000, 'room-created', 32, NULL, '{"users":[3],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (33, 1797753792450001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":32,"record":{"name":"сосо","access":"members","id":32,"createdAt":1797753792450000,"handle":"сосо","host":3}},{"kind":"membership","key":"32/3","record":{"room":32,"user":3,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (34, 1797753792463000, 'message-sent', 32, 34, NULL, NULL, NULL);
INSERT INTO public.events VALUES (35, 1797753792480000, 'message-sent', 1, 35, NULL, NULL, NULL);
INSERT INTO public.events VALUES (36, 1797753792487000, 'message-sent', 1, 36, NULL, NULL, NULL);
INSERT INTO public.events VALUES (37, 1797753792492000, 'message-sent', 1, 37, NULL, NULL, NULL);
INSERT INTO public.events VALUES (38, 1797753792505000, 'message-sent', 1, 38, NULL, NULL, NULL);
INSERT INTO public.events VALUES (39, 1797753792512000, 'message-sent', 1, 39, NULL, NULL, NULL);
INSERT INTO public.events VALUES (40, 1797753792520000, 'message-sent', 1, 40, NULL, NULL, NULL);
INSERT INTO public.events VALUES (41, 1797753792528000, 'message-sent', 1, 41, NULL, NULL, NULL);
INSERT INTO public.events VALUES (42, 1797753792533000, 'message-sent', 1, 42, NULL, NULL, NULL);
INSERT INTO public.events VALUES (44, 1797753792547000, 'message-edited', 1, 43, '{}', NULL, NULL);
INSERT INTO public.events VALUES (43, 1797753792539000, 'message-sent', 1, 43, NULL, 'draft', NULL);
INSERT INTO public.events VALUES (45, 1797753792558000, 'message-sent', 1, 45, NULL, NULL, NULL);
INSERT INTO public.events VALUES (46, 1797753792563000, 'message-deleted', 1, 45, '{"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (47, 1797753792584000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"a-aueVcGOHn0OgQiQvBRyl9PLkAJf7w67i9MPBpmS8c","record":{"hash":"a-aueVcGOHn0OgQiQvBRyl9PLkAJf7w67i9MPBpmS8c","user":25,"kind":"login","usedAt":1797753792584000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (48, 1797753792594000, 'room-created', 48, NULL, '{"users":[3,25],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (49, 1797753792594001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":48,"record":{"name":"dm-0wo8l5lo1d","access":"private","pair":[3,25],"id":48,"createdAt":1797753792594000,"handle":"dm-0wo8l5lo1d","host":3}},{"kind":"membership","key":"48/3","record":{"room":48,"user":3,"standing":"added"}},{"kind":"membership","key":"48/25","record":{"room":48,"user":25,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (50, 1797753792602000, 'message-sent', 48, 50, NULL, NULL, NULL);
INSERT INTO public.events VALUES (51, 1797753792608000, 'room-lost', 48, NULL, '{"by":25,"users":[25],"reason":"left"}', NULL, NULL);
INSERT INTO public.events VALUES (52, 1797753792608001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"48/25","record":{"room":48,"user":25,"standing":"left"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (53, 1797753792617000, 'room-created', 53, NULL, '{"users":[3,25],"by":25}', NULL, NULL);
INSERT INTO public.events VALUES (54, 1797753792617001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":53,"record":{"name":"dm-a4ornt2z4e","access":"private","pair":[25,3],"id":53,"createdAt":1797753792617000,"handle":"dm-a4ornt2z4e","host":25}},{"kind":"membership","key":"53/25","record":{"room":53,"user":25,"standing":"added"}},{"kind":"membership","key":"53/3","record":{"room":53,"user":3,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (55, 1797753792623000, 'message-sent', 53, 55, NULL, NULL, NULL);
INSERT INTO public.events VALUES (56, 1797753792630000, 'room-created', 56, NULL, '{"users":[3,10],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (57, 1797753792630001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":56,"record":{"name":"dm-08ta9z29tg","access":"private","pair":[3,10],"id":56,"createdAt":1797753792630000,"handle":"dm-08ta9z29tg","host":3}},{"kind":"membership","key":"56/3","record":{"room":56,"user":3,"standing":"added"}},{"kind":"membership","key":"56/10","record":{"room":56,"user":10,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (58, 1797753792637000, 'room-lost', 56, NULL, '{"by":3,"users":[10],"reason":"removed"}', NULL, NULL);
INSERT INTO public.events VALUES (59, 1797753792637001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"56/10","record":{"room":56,"user":10,"standing":"removed"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (60, 1797753792643000, 'message-sent', 56, 60, NULL, NULL, NULL);

INSERT INTO public.head VALUES (60, 1797753792643000);

INSERT INTO public.messages VALUES (9, 1797753792290000, 7, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'in the room 0', '#7 in the room 0');
INSERT INTO public.messages VALUES (14, 1797753792326000, 12, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'in the room 1', '#12 in the room 1');
INSERT INTO public.messages VALUES (19, 1797753792359000, 17, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'in the room 2', '#17 in the room 2');
INSERT INTO public.messages VALUES (24, 1797753792395000, 22, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'in the room 3', '#22 in the room 3');
INSERT INTO public.messages VALUES (29, 1797753792426000, 27, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'in the room 4', '#27 in the room 4');
INSERT INTO public.messages VALUES (34, 1797753792463000, 32, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'in the room 5', '#32 in the room 5');
INSERT INTO public.messages VALUES (35, 1797753792480000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'The deployment failed with a NullPointerException', '#1 the deployment failed with a nullpointerexception');
INSERT INTO public.messages VALUES (36, 1797753792487000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Read the release notes, and the notes on the release', '#1 read the release notes _2c and the notes on the release');
INSERT INTO public.messages VALUES (37, 1797753792492000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '오늘 회의는 3시입니다', '#1 오늘 회의는 3시입니다');
INSERT INTO public.messages VALUES (38, 1797753792505000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'ユーザーIDを入力', '#1 ユ ー ザ ーid を 入 力');
INSERT INTO public.messages VALUES (39, 1797753792512000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'مَرْحَبًا', '#1 مَرْحَبًا');
INSERT INTO public.messages VALUES (40, 1797753792520000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Łódź', '#1 łodz');
INSERT INTO public.messages VALUES (41, 1797753792528000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Written in C++', '#1 written in c _2b _2b');
INSERT INTO public.messages VALUES (42, 1797753792533000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'nul￿0byte', '#1 nul byte');
INSERT INTO public.messages VALUES (43, 1797753792539000, 1, 3, NULL, NULL, 44, 1797753792547000, NULL, NULL, NULL, NULL, NULL, 'finalized', '#1 finalized');
INSERT INTO public.messages VALUES (45, 1797753792558000, 1, 3, NULL, NULL, NULL, NULL, 46, 1797753792563000, NULL, NULL, NULL, '', '');
INSERT INTO public.messages VALUES (50, 1797753792602000, 48, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'the older conversation', '#48 the older conversation');
INSERT INTO public.messages VALUES (55, 1797753792623000, 53, 25, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'the newer conversation', '#53 the newer conversation');
INSERT INTO public.messages VALUES (60, 1797753792643000, 56, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'written with the other removed', '#56 written with the other removed');

INSERT INTO public.migrations VALUES (1);

INSERT INTO public.receipts VALUES ('9811e7d0cc3e7442', 50, '2026-12-20 08:03:12.641775+00');

INSERT INTO public.records VALUES ('room/1', '{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797753792018000,"handle":"lobby"}}');
INSERT INTO public.records VALUES ('server/server', '{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1}}');
INSERT INTO public.records VALUES ('user/3', '{"kind":"user","key":3,"record":{"id":3,"name":"ada","handle":"ada","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$K9BCpJD6FumHOKWlxSbdDA$PjJdULjVTuoUe/apD6V0JpEmaXvsQyKtbz3rL/5WxU8","introduced":{"seq":3,"at":1797753792243000}}}');
INSERT INTO public.records VALUES ('credential/sARP1Ie_i3xebOvdFBNG8BR2zj9Qs-dGwpy7RhMCx94', '{"kind":"credential","key":"sARP1Ie_i3xebOvdFBNG8BR2zj9Qs-dGwpy7RhMCx94","record":{"hash":"sARP1Ie_i3xebOvdFBNG8BR2zj9Qs-dGwpy7RhMCx94","user":3,"kind":"login","usedAt":1797753792243000}}');
INSERT INTO public.records VALUES ('user/5', '{"kind":"user","key":5,"record":{"id":5,"name":"İpek","handle":"İpek","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$iIriQSZNhhr8J/mpOH4HWA$6OyOXWOzPv608wJK4a8dIsJTJUyDOotMQEUQ2vwzDMs","introduced":{"seq":5,"at":1797753792271000}}}');
INSERT INTO public.records VALUES ('room/7', '{"kind":"room","key":7,"record":{"name":"İpek","access":"members","id":7,"createdAt":1797753792280000,"handle":"İpek","host":3}}');
INSERT INTO public.records VALUES ('membership/7/3', '{"kind":"membership","key":"7/3","record":{"room":7,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('user/10', '{"kind":"user","key":10,"record":{"id":10,"name":"ipek","handle":"ipek","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$T8S5Ld4DcajbgzOyZ06J7A$twb4nZV0aG/cbcs7zeajSHN2qKwgEkugR+0ZuE4U4Ds","introduced":{"seq":10,"at":1797753792312000}}}');
INSERT INTO public.records VALUES ('room/12', '{"kind":"room","key":12,"record":{"name":"ipek","access":"members","id":12,"createdAt":1797753792319000,"handle":"ipek","host":3}}');
INSERT INTO public.records VALUES ('membership/12/3', '{"kind":"membership","key":"12/3","record":{"room":12,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('user/15', '{"kind":"user","key":15,"record":{"id":15,"name":"O''Brien","handle":"O''Brien","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Ecyat0jvyFVabmcVY1AjDQ$THTHBvsx28Gb8AzkDEkzsWvgV/sInbmJJ2aZmHwaU38","introduced":{"seq":15,"at":1797753792346000}}}');
INSERT INTO public.records VALUES ('room/17', '{"kind":"room","key":17,"record":{"name":"O''Brien","access":"members","id":17,"createdAt":1797753792353000,"handle":"O''Brien","host":3}}');
INSERT INTO public.records VALUES ('membership/17/3', '{"kind":"membership","key":"17/3","record":{"room":17,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('user/20', '{"kind":"user","key":20,"record":{"id":20,"name":"O’Brien","handle":"O’Brien","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$hF4GaAnvshKKel414NZDAw$v5SXT0H88bzo39MPrnPPR9/TbZhsv6el9nVEQCnHhOQ","introduced":{"seq":20,"at":1797753792376000}}}');
INSERT INTO public.records VALUES ('room/22', '{"kind":"room","key":22,"record":{"name":"O’Brien","access":"members","id":22,"createdAt":1797753792385000,"handle":"O’Brien","host":3}}');
INSERT INTO public.records VALUES ('membership/22/3', '{"kind":"membership","key":"22/3","record":{"room":22,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('user/25', '{"kind":"user","key":25,"record":{"id":25,"name":"coco","handle":"coco","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$rytApSZHithSGRa1aaJDgw$hHaR9RWHRcAxnw6e7yCD0bUMqut0vhI+RNyxx5AX0HA","introduced":{"seq":25,"at":1797753792411000}}}');
INSERT INTO public.records VALUES ('room/27', '{"kind":"room","key":27,"record":{"name":"coco","access":"members","id":27,"createdAt":1797753792419000,"handle":"coco","host":3}}');
INSERT INTO public.records VALUES ('membership/27/3', '{"kind":"membership","key":"27/3","record":{"room":27,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('user/30', '{"kind":"user","key":30,"record":{"id":30,"name":"сосо","handle":"сосо","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$uqRfAmaaTJ1EMLOqWRfQjQ$1ctH703dFbQMiIzK7N7Z02qKEBaGxfUjmiCe+lLGZ3Q","introduced":{"seq":30,"at":1797753792443000}}}');
INSERT INTO public.records VALUES ('room/32', '{"kind":"room","key":32,"record":{"name":"сосо","access":"members","id":32,"createdAt":1797753792450000,"handle":"сосо","host":3}}');
INSERT INTO public.records VALUES ('membership/32/3', '{"kind":"membership","key":"32/3","record":{"room":32,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('credential/a-aueVcGOHn0OgQiQvBRyl9PLkAJf7w67i9MPBpmS8c', '{"kind":"credential","key":"a-aueVcGOHn0OgQiQvBRyl9PLkAJf7w67i9MPBpmS8c","record":{"hash":"a-aueVcGOHn0OgQiQvBRyl9PLkAJf7w67i9MPBpmS8c","user":25,"kind":"login","usedAt":1797753792584000}}');
INSERT INTO public.records VALUES ('room/48', '{"kind":"room","key":48,"record":{"name":"dm-0wo8l5lo1d","access":"private","pair":[3,25],"id":48,"createdAt":1797753792594000,"handle":"dm-0wo8l5lo1d","host":3}}');
INSERT INTO public.records VALUES ('membership/48/3', '{"kind":"membership","key":"48/3","record":{"room":48,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/48/25', '{"kind":"membership","key":"48/25","record":{"room":48,"user":25,"standing":"left"}}');
INSERT INTO public.records VALUES ('room/53', '{"kind":"room","key":53,"record":{"name":"dm-a4ornt2z4e","access":"private","pair":[25,3],"id":53,"createdAt":1797753792617000,"handle":"dm-a4ornt2z4e","host":25}}');
INSERT INTO public.records VALUES ('membership/53/25', '{"kind":"membership","key":"53/25","record":{"room":53,"user":25,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/53/3', '{"kind":"membership","key":"53/3","record":{"room":53,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('room/56', '{"kind":"room","key":56,"record":{"name":"dm-08ta9z29tg","access":"private","pair":[3,10],"id":56,"createdAt":1797753792630000,"handle":"dm-08ta9z29tg","host":3}}');
INSERT INTO public.records VALUES ('membership/56/3', '{"kind":"membership","key":"56/3","record":{"room":56,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/56/10', '{"kind":"membership","key":"56/10","record":{"room":56,"user":10,"standing":"removed"}}');

ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (seq);

ALTER TABLE ONLY public.gateways
    ADD CONSTRAINT gateways_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.mentions
    ADD CONSTRAINT mentions_pkey PRIMARY KEY (mentioned, room, message);

ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (version);

ALTER TABLE ONLY public.receipts
    ADD CONSTRAINT receipts_pkey PRIMARY KEY (writer);

ALTER TABLE ONLY public.records
    ADD CONSTRAINT records_pkey PRIMARY KEY (key);

CREATE INDEX events_by_message ON public.events USING btree (message) WHERE (message <> seq);

CREATE INDEX events_by_room ON public.events USING btree (room, seq) WHERE (room IS NOT NULL);

CREATE INDEX events_by_type ON public.events USING btree (type, seq) WHERE (message IS NULL);

CREATE INDEX mentions_by_message ON public.mentions USING btree (message);

CREATE INDEX message_search ON public.messages USING gin (array_to_tsvector(string_to_array(terms, ' '::text)));

CREATE INDEX messages_by_deletion ON public.messages USING btree (deleted_seq) WHERE (deleted_seq IS NOT NULL);

CREATE UNIQUE INDEX messages_by_key ON public.messages USING btree (author, room, send_key) WHERE (send_key IS NOT NULL);

CREATE INDEX messages_by_parent ON public.messages USING btree (parent) WHERE (parent IS NOT NULL);

CREATE INDEX messages_by_room ON public.messages USING btree (room, id);

CREATE INDEX messages_by_thread ON public.messages USING btree (thread, id) WHERE (thread IS NOT NULL);

