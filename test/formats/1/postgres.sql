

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

INSERT INTO public.events VALUES (1, 1797741200387000, 'room-created', 1, NULL, '{"users":[]}', NULL, NULL);
INSERT INTO public.events VALUES (3, 1797741200836000, 'user-introduced', NULL, NULL, '{"user":3}', NULL, NULL);
INSERT INTO public.events VALUES (6, 1797741200879000, 'message-sent', 1, 6, NULL, NULL, NULL);
INSERT INTO public.events VALUES (8, 1798259600895000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"ZlOp3LEsAjuDYoWd9BVMwCAO0Q6ojWoy_kywpieJDuQ","record":{"hash":"ZlOp3LEsAjuDYoWd9BVMwCAO0Q6ojWoy_kywpieJDuQ","user":3,"kind":"login","usedAt":1798259600895000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (9, 1798432400907000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797741200387000,"handle":"lobby","purged":{"through":7,"sentAt":1797741200868000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (10, 1798432400933000, 'user-introduced', NULL, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (11, 1798432400933001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":10,"record":{"id":10,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$2mCwV/SZEd3XMTc/LE/41Q$jISWrDG2cFGgKddYcQZFe29ezoOfJqJb7B883So5Qy8","introduced":{"seq":10,"at":1798432400933000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (12, 1798432400953000, 'user-introduced', NULL, NULL, '{"user":12}', NULL, NULL);
INSERT INTO public.events VALUES (13, 1798432400953001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":12,"record":{"id":12,"name":"gus","handle":"gus","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$HgKg6oxx1hpC8NT7od3/iw$d2UzeTTBt8w3g7IpmNI51MyuG1LCaeMJIz0yr7UCKmw","introduced":{"seq":12,"at":1798432400953000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (14, 1798432400973000, 'user-introduced', NULL, NULL, '{"user":14}', NULL, NULL);
INSERT INTO public.events VALUES (15, 1798432400973001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":14,"record":{"id":14,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Rpt4uqua3HWs+jhJKjjqIg$i17VGxIgY1/QlNz9/qO7L/hb1xIV8KkozoLTTg6F45c","introduced":{"seq":14,"at":1798432400973000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (16, 1798432400976000, 'user-introduced', NULL, NULL, '{"user":16}', NULL, NULL);
INSERT INTO public.events VALUES (17, 1798432400976001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":16,"record":{"id":16,"name":"clock","handle":"clock","role":"member","kind":"bot","introduced":{"seq":16,"at":1798432400976000}}},{"kind":"credential","key":"fDLeMtwP090NSTIAzDRjmGK47-JBC5Kf5QvEUKgn0bA","record":{"hash":"fDLeMtwP090NSTIAzDRjmGK47-JBC5Kf5QvEUKgn0bA","user":16,"kind":"bot","usedAt":1798432400976000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (18, 1798432401003000, 'arrived', 1, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (19, 1798432401003001, 'status-changed', NULL, NULL, '{"user":10,"sessions":1,"active":true,"via":["tomsg"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (20, 1798432401003002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"eae65d278de0-0","record":{"id":"eae65d278de0-0","user":10,"gateway":"eae65d278de0","via":"tomsg","receives":"all","activeUntil":1799037201003000}},{"kind":"presence","key":"1/10","record":{"room":1,"user":10}}]}', NULL, NULL);
INSERT INTO public.events VALUES (21, 1798432401020000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"eae65d278de0-1","record":{"id":"eae65d278de0-1","user":16,"gateway":"eae65d278de0","via":"websocket","receives":[],"credential":"fDLeMtwP090NSTIAzDRjmGK47-JBC5Kf5QvEUKgn0bA","activeUntil":1799037201020000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (22, 1798432401024000, 'status-changed', NULL, NULL, '{"user":16,"sessions":1,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (23, 1798432401024001, 'arrived', 1, NULL, '{"user":16}', NULL, NULL);
INSERT INTO public.events VALUES (24, 1798432401024002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/16","record":{"room":1,"user":16,"seen":true}},{"kind":"session","key":"eae65d278de0-1","record":{"id":"eae65d278de0-1","user":16,"gateway":"eae65d278de0","via":"websocket","receives":[1],"credential":"fDLeMtwP090NSTIAzDRjmGK47-JBC5Kf5QvEUKgn0bA","activeUntil":1799037201020000}},{"kind":"presence","key":"1/16","record":{"room":1,"user":16}}]}', NULL, NULL);
INSERT INTO public.events VALUES (25, 1798432401047000, 'arrived', 1, NULL, '{"user":14}', NULL, NULL);
INSERT INTO public.events VALUES (26, 1798432401047001, 'status-changed', NULL, NULL, '{"user":14,"sessions":1,"active":true,"via":["tomsg"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (27, 1798432401047002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"eae65d278de0-2","record":{"id":"eae65d278de0-2","user":14,"gateway":"eae65d278de0","via":"tomsg","receives":"all","activeUntil":1799037201047000}},{"kind":"presence","key":"1/14","record":{"room":1,"user":14}}]}', NULL, NULL);
INSERT INTO public.events VALUES (28, 1798432401054000, 'session-ended', NULL, NULL, '{"session":"eae65d278de0-2","reason":"ban"}', NULL, NULL);
INSERT INTO public.events VALUES (29, 1798432401054001, 'status-changed', NULL, NULL, '{"user":14,"sessions":0,"active":false,"via":[],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (30, 1798432401054002, 'departed', 1, NULL, '{"user":14}', NULL, NULL);
INSERT INTO public.events VALUES (31, 1798432401054003, 'user-changed', NULL, NULL, '{"user":14}', NULL, NULL);
INSERT INTO public.events VALUES (32, 1798432401054004, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"ZlOp3LEsAjuDYoWd9BVMwCAO0Q6ojWoy_kywpieJDuQ","record":{"hash":"ZlOp3LEsAjuDYoWd9BVMwCAO0Q6ojWoy_kywpieJDuQ","user":3,"kind":"login","usedAt":1798432401054000}},{"kind":"session","key":"eae65d278de0-2"},{"kind":"presence","key":"1/14"},{"kind":"user","key":14,"record":{"id":14,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Rpt4uqua3HWs+jhJKjjqIg$i17VGxIgY1/QlNz9/qO7L/hb1xIV8KkozoLTTg6F45c","introduced":{"seq":14,"at":1798432400973000},"banned":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (33, 1798432401067000, 'guest-admitted', NULL, NULL, '{"user":33}', NULL, NULL);
INSERT INTO public.events VALUES (34, 1798432401067001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":33,"record":{"id":33,"name":"guest-y82xmv","handle":"guest-y82xmv","role":"guest","kind":"anonymous","seenAt":1798432401067000}},{"kind":"credential","key":"SAcGReAnxsQh889c1kfVRGxe9QkdedLEVWwoVweQl0c","record":{"hash":"SAcGReAnxsQh889c1kfVRGxe9QkdedLEVWwoVweQl0c","user":33,"kind":"visit","usedAt":1798432401067000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (35, 1798432401068000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"eae65d278de0-3","record":{"id":"eae65d278de0-3","user":33,"gateway":"eae65d278de0","via":"websocket","receives":[],"credential":"SAcGReAnxsQh889c1kfVRGxe9QkdedLEVWwoVweQl0c","activeUntil":1799037201068000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (36, 1798432401071000, 'arrived', 1, NULL, '{"user":33}', NULL, NULL);
INSERT INTO public.events VALUES (37, 1798432401071001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/33","record":{"room":1,"user":33,"seen":true}},{"kind":"session","key":"eae65d278de0-3","record":{"id":"eae65d278de0-3","user":33,"gateway":"eae65d278de0","via":"websocket","receives":[1],"credential":"SAcGReAnxsQh889c1kfVRGxe9QkdedLEVWwoVweQl0c","activeUntil":1799037201068000}},{"kind":"presence","key":"1/33","record":{"room":1,"user":33}}]}', NULL, NULL);
INSERT INTO public.events VALUES (38, 1798432401076000, 'guest-admitted', NULL, NULL, '{"user":38}', NULL, NULL);
INSERT INTO public.events VALUES (39, 1798432401076001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":38,"record":{"id":38,"name":"guest-a2cv51","handle":"guest-a2cv51","role":"guest","kind":"anonymous","seenAt":1798432401076000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (40, 1798432401078000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"eae65d278de0-4","record":{"id":"eae65d278de0-4","user":38,"gateway":"eae65d278de0","via":"websocket","receives":[],"activeUntil":1799037201078000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (41, 1798432401083000, 'room-created', 41, NULL, '{"users":[3,10,16],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (42, 1798432401083001, 'arrived', 41, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (43, 1798432401083002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":41,"record":{"name":"Plans 計画","access":"members","id":41,"createdAt":1798432401083000,"handle":"Plans_計画","host":3}},{"kind":"membership","key":"41/3","record":{"room":41,"user":3,"standing":"added"}},{"kind":"presence","key":"41/10","record":{"room":41,"user":10}}]}', NULL, NULL);
INSERT INTO public.events VALUES (44, 1798432401111000, 'room-changed', 41, NULL, '{}', NULL, NULL);
INSERT INTO public.events VALUES (45, 1798432401111001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":41,"record":{"name":"Plans 計画","access":"members","id":41,"createdAt":1798432401083000,"handle":"Plans_計画","host":3,"topic":"What next","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Mdi+IiuSSMPDVspS3usJBA$wKBT/jGOhp0cMyqnqcJk0chDiHwMQ+AJhA2d9QUbKD8"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (46, 1798432401120000, 'room-gained', 41, NULL, '{"by":3,"users":[12],"added":true}', NULL, NULL);
INSERT INTO public.events VALUES (47, 1798432401120001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"41/12","record":{"room":41,"user":12,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (48, 1798432401128000, 'room-lost', 41, NULL, '{"by":3,"users":[12],"reason":"removed"}', NULL, NULL);
INSERT INTO public.events VALUES (49, 1798432401128001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"41/12","record":{"room":41,"user":12,"standing":"removed"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (50, 1798432401135000, 'room-created', 50, NULL, '{"users":[3,10,16],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (51, 1798432401135001, 'arrived', 50, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (52, 1798432401135002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":50,"record":{"name":"short-lived","access":"members","id":50,"createdAt":1798432401135000,"handle":"short-lived","host":3}},{"kind":"membership","key":"50/3","record":{"room":50,"user":3,"standing":"added"}},{"kind":"presence","key":"50/10","record":{"room":50,"user":10}}]}', NULL, NULL);
INSERT INTO public.events VALUES (53, 1798432401142000, 'room-gained', 50, NULL, '{"by":3,"users":[12,14,33,38],"unlisted":[14,33,38],"added":false}', NULL, NULL);
INSERT INTO public.events VALUES (54, 1798432401142001, 'room-changed', 50, NULL, '{}', NULL, NULL);
INSERT INTO public.events VALUES (55, 1798432401142002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":50,"record":{"name":"short-lived","access":"open","id":50,"createdAt":1798432401135000,"handle":"short-lived","host":3}}]}', NULL, NULL);
INSERT INTO public.events VALUES (56, 1798432401146000, 'room-deleted', 50, NULL, '{"users":[3,10,12,14,16,33,38],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (57, 1798432401146001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":50,"record":{"name":"short-lived","access":"open","id":50,"createdAt":1798432401135000,"handle":"short-lived","host":3,"deleted":{"seq":56,"at":1798432401146000,"users":[3,10,12,14,16,33,38]}}},{"kind":"presence","key":"50/10"}]}', NULL, NULL);
INSERT INTO public.events VALUES (58, 1798432401153000, 'room-created', 58, NULL, '{"users":[3,10],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (59, 1798432401153001, 'arrived', 58, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (60, 1798432401153002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":58,"record":{"name":"dm-l4ku7e9n2v","access":"private","pair":[3,10],"id":58,"createdAt":1798432401153000,"handle":"dm-l4ku7e9n2v","host":3}},{"kind":"membership","key":"58/3","record":{"room":58,"user":3,"standing":"added"}},{"kind":"membership","key":"58/10","record":{"room":58,"user":10,"standing":"added"}},{"kind":"presence","key":"58/10","record":{"room":58,"user":10}}]}', NULL, NULL);
INSERT INTO public.events VALUES (61, 1798432401160000, 'message-sent', 58, 61, NULL, NULL, NULL);
INSERT INTO public.events VALUES (62, 1798432401167000, 'message-sent', 1, 62, NULL, NULL, NULL);
INSERT INTO public.events VALUES (63, 1798432401180000, 'message-sent', 1, 63, NULL, NULL, NULL);
INSERT INTO public.events VALUES (64, 1798432401184000, 'renamed', 1, NULL, '{"user":16,"alias":"Tick"}', NULL, NULL);
INSERT INTO public.events VALUES (65, 1798432401184001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/16","record":{"room":1,"user":16,"seen":true,"alias":"Tick"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (66, 1798432401186000, 'message-sent', 1, 66, NULL, 'draft', NULL);
INSERT INTO public.events VALUES (67, 1798432401189000, 'message-edited', 1, 66, '{"alias":"Tick"}', NULL, NULL);
INSERT INTO public.events VALUES (68, 1798432401192000, 'renamed', 1, NULL, '{"user":33,"displayName":"Visitor"}', NULL, NULL);
INSERT INTO public.events VALUES (69, 1798432401192001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":33,"record":{"id":33,"name":"guest-y82xmv","handle":"guest-y82xmv","role":"guest","kind":"anonymous","seenAt":1798432401067000,"displayName":"Visitor"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (70, 1798432401194000, 'user-introduced', NULL, NULL, '{"user":33,"addedTo":[]}', NULL, NULL);
INSERT INTO public.events VALUES (71, 1798432401194001, 'status-changed', NULL, NULL, '{"user":33,"sessions":1,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (72, 1798432401194002, 'message-sent', 1, 72, NULL, NULL, NULL);
INSERT INTO public.events VALUES (73, 1798432401194003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":33,"record":{"id":33,"name":"guest-y82xmv","handle":"guest-y82xmv","role":"guest","kind":"anonymous","displayName":"Visitor","introduced":{"seq":70,"at":1798432401194000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (74, 1798432401196000, 'message-deleted', 1, 72, '{"by":33}', NULL, NULL);
INSERT INTO public.events VALUES (75, 1798432401200000, 'room-read', 1, NULL, '{"user":3,"through":62}', NULL, NULL);
INSERT INTO public.events VALUES (76, 1798432401200001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/3","record":{"room":1,"user":3,"readThrough":62}}]}', NULL, NULL);
INSERT INTO public.events VALUES (77, 1798432401205000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"invitation","key":"Oe3sbTxYC15V0md5vDUqMRroYblqwMwT9j2PmqVvWNk","record":{"hash":"Oe3sbTxYC15V0md5vDUqMRroYblqwMwT9j2PmqVvWNk","issuer":3,"issuedAt":1798432401205000}}]}', NULL, NULL);

INSERT INTO public.head VALUES (77, 1798432401205000);

INSERT INTO public.mentions VALUES (10, 1, 62);

INSERT INTO public.messages VALUES (6, 1797741200879000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'an orphan', '#1 an orphan');
INSERT INTO public.messages VALUES (61, 1798432401160000, 58, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'just between us', '#58 just between us');
INSERT INTO public.messages VALUES (62, 1798432401167000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, 'first', NULL, '[10]', 'Café? @Zoë_Q
second line￿0', '#1 cafe _3f _40 zoe _5f q second line');
INSERT INTO public.messages VALUES (63, 1798432401180000, 1, 10, 62, 62, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'a reply', '#1 a reply');
INSERT INTO public.messages VALUES (66, 1798432401186000, 1, 16, NULL, NULL, 67, 1798432401189000, NULL, NULL, NULL, 'Tick', NULL, 'final', '#1 final');
INSERT INTO public.messages VALUES (72, 1798432401194002, 1, 33, NULL, NULL, NULL, NULL, 74, 1798432401196000, NULL, NULL, NULL, '', '');

INSERT INTO public.migrations VALUES (1);

INSERT INTO public.receipts VALUES ('c4c939790a974a6d', 1, '2026-12-20 04:33:23.445578+00');

INSERT INTO public.records VALUES ('credential/SAcGReAnxsQh889c1kfVRGxe9QkdedLEVWwoVweQl0c', '{"kind":"credential","key":"SAcGReAnxsQh889c1kfVRGxe9QkdedLEVWwoVweQl0c","record":{"hash":"SAcGReAnxsQh889c1kfVRGxe9QkdedLEVWwoVweQl0c","user":33,"kind":"visit","usedAt":1798432401067000}}');
INSERT INTO public.records VALUES ('credential/ZlOp3LEsAjuDYoWd9BVMwCAO0Q6ojWoy_kywpieJDuQ', '{"kind":"credential","key":"ZlOp3LEsAjuDYoWd9BVMwCAO0Q6ojWoy_kywpieJDuQ","record":{"hash":"ZlOp3LEsAjuDYoWd9BVMwCAO0Q6ojWoy_kywpieJDuQ","user":3,"kind":"login","usedAt":1798432401054000}}');
INSERT INTO public.records VALUES ('credential/fDLeMtwP090NSTIAzDRjmGK47-JBC5Kf5QvEUKgn0bA', '{"kind":"credential","key":"fDLeMtwP090NSTIAzDRjmGK47-JBC5Kf5QvEUKgn0bA","record":{"hash":"fDLeMtwP090NSTIAzDRjmGK47-JBC5Kf5QvEUKgn0bA","user":16,"kind":"bot","usedAt":1798432400976000}}');
INSERT INTO public.records VALUES ('invitation/Oe3sbTxYC15V0md5vDUqMRroYblqwMwT9j2PmqVvWNk', '{"kind":"invitation","key":"Oe3sbTxYC15V0md5vDUqMRroYblqwMwT9j2PmqVvWNk","record":{"hash":"Oe3sbTxYC15V0md5vDUqMRroYblqwMwT9j2PmqVvWNk","issuer":3,"issuedAt":1798432401205000}}');
INSERT INTO public.records VALUES ('membership/1/16', '{"kind":"membership","key":"1/16","record":{"room":1,"user":16,"seen":true,"alias":"Tick"}}');
INSERT INTO public.records VALUES ('membership/1/3', '{"kind":"membership","key":"1/3","record":{"room":1,"user":3,"readThrough":62}}');
INSERT INTO public.records VALUES ('membership/1/33', '{"kind":"membership","key":"1/33","record":{"room":1,"user":33,"seen":true}}');
INSERT INTO public.records VALUES ('membership/41/12', '{"kind":"membership","key":"41/12","record":{"room":41,"user":12,"standing":"removed"}}');
INSERT INTO public.records VALUES ('membership/41/3', '{"kind":"membership","key":"41/3","record":{"room":41,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/50/3', '{"kind":"membership","key":"50/3","record":{"room":50,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/58/10', '{"kind":"membership","key":"58/10","record":{"room":58,"user":10,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/58/3', '{"kind":"membership","key":"58/3","record":{"room":58,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('presence/1/10', '{"kind":"presence","key":"1/10","record":{"room":1,"user":10}}');
INSERT INTO public.records VALUES ('presence/1/16', '{"kind":"presence","key":"1/16","record":{"room":1,"user":16}}');
INSERT INTO public.records VALUES ('presence/1/33', '{"kind":"presence","key":"1/33","record":{"room":1,"user":33}}');
INSERT INTO public.records VALUES ('presence/41/10', '{"kind":"presence","key":"41/10","record":{"room":41,"user":10}}');
INSERT INTO public.records VALUES ('presence/58/10', '{"kind":"presence","key":"58/10","record":{"room":58,"user":10}}');
INSERT INTO public.records VALUES ('room/1', '{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797741200387000,"handle":"lobby","purged":{"through":7,"sentAt":1797741200868000}}}');
INSERT INTO public.records VALUES ('room/41', '{"kind":"room","key":41,"record":{"name":"Plans 計画","access":"members","id":41,"createdAt":1798432401083000,"handle":"Plans_計画","host":3,"topic":"What next","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Mdi+IiuSSMPDVspS3usJBA$wKBT/jGOhp0cMyqnqcJk0chDiHwMQ+AJhA2d9QUbKD8"}}');
INSERT INTO public.records VALUES ('room/50', '{"kind":"room","key":50,"record":{"name":"short-lived","access":"open","id":50,"createdAt":1798432401135000,"handle":"short-lived","host":3,"deleted":{"seq":56,"at":1798432401146000,"users":[3,10,12,14,16,33,38]}}}');
INSERT INTO public.records VALUES ('room/58', '{"kind":"room","key":58,"record":{"name":"dm-l4ku7e9n2v","access":"private","pair":[3,10],"id":58,"createdAt":1798432401153000,"handle":"dm-l4ku7e9n2v","host":3}}');
INSERT INTO public.records VALUES ('server/server', '{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1}}');
INSERT INTO public.records VALUES ('session/eae65d278de0-0', '{"kind":"session","key":"eae65d278de0-0","record":{"id":"eae65d278de0-0","user":10,"gateway":"eae65d278de0","via":"tomsg","receives":"all","activeUntil":1799037201003000}}');
INSERT INTO public.records VALUES ('session/eae65d278de0-1', '{"kind":"session","key":"eae65d278de0-1","record":{"id":"eae65d278de0-1","user":16,"gateway":"eae65d278de0","via":"websocket","receives":[1],"credential":"fDLeMtwP090NSTIAzDRjmGK47-JBC5Kf5QvEUKgn0bA","activeUntil":1799037201020000}}');
INSERT INTO public.records VALUES ('session/eae65d278de0-3', '{"kind":"session","key":"eae65d278de0-3","record":{"id":"eae65d278de0-3","user":33,"gateway":"eae65d278de0","via":"websocket","receives":[1],"credential":"SAcGReAnxsQh889c1kfVRGxe9QkdedLEVWwoVweQl0c","activeUntil":1799037201068000}}');
INSERT INTO public.records VALUES ('session/eae65d278de0-4', '{"kind":"session","key":"eae65d278de0-4","record":{"id":"eae65d278de0-4","user":38,"gateway":"eae65d278de0","via":"websocket","receives":[],"activeUntil":1799037201078000}}');
INSERT INTO public.records VALUES ('user/10', '{"kind":"user","key":10,"record":{"id":10,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$2mCwV/SZEd3XMTc/LE/41Q$jISWrDG2cFGgKddYcQZFe29ezoOfJqJb7B883So5Qy8","introduced":{"seq":10,"at":1798432400933000}}}');
INSERT INTO public.records VALUES ('user/12', '{"kind":"user","key":12,"record":{"id":12,"name":"gus","handle":"gus","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$HgKg6oxx1hpC8NT7od3/iw$d2UzeTTBt8w3g7IpmNI51MyuG1LCaeMJIz0yr7UCKmw","introduced":{"seq":12,"at":1798432400953000}}}');
INSERT INTO public.records VALUES ('user/14', '{"kind":"user","key":14,"record":{"id":14,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Rpt4uqua3HWs+jhJKjjqIg$i17VGxIgY1/QlNz9/qO7L/hb1xIV8KkozoLTTg6F45c","introduced":{"seq":14,"at":1798432400973000},"banned":true}}');
INSERT INTO public.records VALUES ('user/16', '{"kind":"user","key":16,"record":{"id":16,"name":"clock","handle":"clock","role":"member","kind":"bot","introduced":{"seq":16,"at":1798432400976000}}}');
INSERT INTO public.records VALUES ('user/3', '{"kind":"user","key":3,"record":{"id":3,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$pNnnHJtPfUzvTjmkuS08bw$Gr+XNeYrKf8cYo3XjZb+/k1vW1IhmzKAsYqn0J5NWgI","introduced":{"seq":3,"at":1797741200836000}}}');
INSERT INTO public.records VALUES ('user/33', '{"kind":"user","key":33,"record":{"id":33,"name":"guest-y82xmv","handle":"guest-y82xmv","role":"guest","kind":"anonymous","displayName":"Visitor","introduced":{"seq":70,"at":1798432401194000}}}');
INSERT INTO public.records VALUES ('user/38', '{"kind":"user","key":38,"record":{"id":38,"name":"guest-a2cv51","handle":"guest-a2cv51","role":"guest","kind":"anonymous","seenAt":1798432401076000}}');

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

