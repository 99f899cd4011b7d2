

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

INSERT INTO public.events VALUES (1, 1797732389860000, 'room-created', 1, NULL, '{"users":[]}', NULL, NULL);
INSERT INTO public.events VALUES (3, 1797732392451000, 'user-introduced', NULL, NULL, '{"user":3}', NULL, NULL);
INSERT INTO public.events VALUES (6, 1797732392614000, 'message-sent', 1, 6, NULL, NULL, NULL);
INSERT INTO public.events VALUES (8, 1798250792709000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"g5tjrDA4biwdscf072CL9PjbQC3gdbeSkKyiimSSkcM","record":{"hash":"g5tjrDA4biwdscf072CL9PjbQC3gdbeSkKyiimSSkcM","user":3,"kind":"login","usedAt":1798250792709000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (9, 1798423592763000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797732389860000,"handle":"lobby","purged":{"through":7,"sentAt":1797732392546000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (10, 1798423592977000, 'user-introduced', NULL, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (11, 1798423592977001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":10,"record":{"id":10,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Wfd1YHaD6FH6ebT8VctgGw$hNoXp+5inqPNHOBSlAMuUoJwGQxIrb2UTb7ho6io1J4","introduced":{"seq":10,"at":1798423592977000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (12, 1798423593130000, 'user-introduced', NULL, NULL, '{"user":12}', NULL, NULL);
INSERT INTO public.events VALUES (13, 1798423593130001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":12,"record":{"id":12,"name":"gus","handle":"gus","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$LjpTalLPoMw10FRcYcI/iw$zgxPLoHV04tP2r9YjsctJo0AUEUmPmlrQVlBI5A+hBg","introduced":{"seq":12,"at":1798423593130000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (14, 1798423593291000, 'user-introduced', NULL, NULL, '{"user":14}', NULL, NULL);
INSERT INTO public.events VALUES (15, 1798423593291001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":14,"record":{"id":14,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$+No/1YoBhq7WducjF8YkTg$JojiSJr3JrpO1ylVUJzjcyvPy7yXuN6XgNZM6CF3WmI","introduced":{"seq":14,"at":1798423593291000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (16, 1798423593299000, 'user-introduced', NULL, NULL, '{"user":16}', NULL, NULL);
INSERT INTO public.events VALUES (17, 1798423593299001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":16,"record":{"id":16,"name":"clock","handle":"clock","role":"member","kind":"bot","introduced":{"seq":16,"at":1798423593299000}}},{"kind":"credential","key":"hfb_dDlAra11Eji58S2lwsX_dN65PLl7kZCB48Oj5b4","record":{"hash":"hfb_dDlAra11Eji58S2lwsX_dN65PLl7kZCB48Oj5b4","user":16,"kind":"bot","usedAt":1798423593299000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (18, 1798423593438000, 'arrived', 1, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (19, 1798423593438001, 'status-changed', NULL, NULL, '{"user":10,"sessions":1,"active":true,"via":["tomsg"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (20, 1798423593438002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"17692ca72427-0","record":{"id":"17692ca72427-0","user":10,"gateway":"17692ca72427","via":"tomsg","receives":"all","activeUntil":1799028393438000}},{"kind":"presence","key":"1/10","record":{"room":1,"user":10}}]}', NULL, NULL);
INSERT INTO public.events VALUES (21, 1798423593675000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"17692ca72427-1","record":{"id":"17692ca72427-1","user":16,"gateway":"17692ca72427","via":"websocket","receives":[],"credential":"hfb_dDlAra11Eji58S2lwsX_dN65PLl7kZCB48Oj5b4","activeUntil":1799028393675000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (22, 1798423593703000, 'status-changed', NULL, NULL, '{"user":16,"sessions":1,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (23, 1798423593703001, 'arrived', 1, NULL, '{"user":16}', NULL, NULL);
INSERT INTO public.events VALUES (24, 1798423593703002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/16","record":{"room":1,"user":16,"seen":true}},{"kind":"session","key":"17692ca72427-1","record":{"id":"17692ca72427-1","user":16,"gateway":"17692ca72427","via":"websocket","receives":[1],"credential":"hfb_dDlAra11Eji58S2lwsX_dN65PLl7kZCB48Oj5b4","activeUntil":1799028393675000}},{"kind":"presence","key":"1/16","record":{"room":1,"user":16}}]}', NULL, NULL);
INSERT INTO public.events VALUES (25, 1798423593908000, 'arrived', 1, NULL, '{"user":14}', NULL, NULL);
INSERT INTO public.events VALUES (26, 1798423593908001, 'status-changed', NULL, NULL, '{"user":14,"sessions":1,"active":true,"via":["tomsg"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (27, 1798423593908002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"17692ca72427-2","record":{"id":"17692ca72427-2","user":14,"gateway":"17692ca72427","via":"tomsg","receives":"all","activeUntil":1799028393908000}},{"kind":"presence","key":"1/14","record":{"room":1,"user":14}}]}', NULL, NULL);
INSERT INTO public.events VALUES (28, 1798423593949000, 'session-ended', NULL, NULL, '{"session":"17692ca72427-2","reason":"ban"}', NULL, NULL);
INSERT INTO public.events VALUES (29, 1798423593949001, 'status-changed', NULL, NULL, '{"user":14,"sessions":0,"active":false,"via":[],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (30, 1798423593949002, 'departed', 1, NULL, '{"user":14}', NULL, NULL);
INSERT INTO public.events VALUES (31, 1798423593949003, 'user-changed', NULL, NULL, '{"user":14}', NULL, NULL);
INSERT INTO public.events VALUES (32, 1798423593949004, 'records-changed', NULL, NULL, '{"changes":[{"kind":"credential","key":"g5tjrDA4biwdscf072CL9PjbQC3gdbeSkKyiimSSkcM","record":{"hash":"g5tjrDA4biwdscf072CL9PjbQC3gdbeSkKyiimSSkcM","user":3,"kind":"login","usedAt":1798423593949000}},{"kind":"session","key":"17692ca72427-2"},{"kind":"presence","key":"1/14"},{"kind":"user","key":14,"record":{"id":14,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$+No/1YoBhq7WducjF8YkTg$JojiSJr3JrpO1ylVUJzjcyvPy7yXuN6XgNZM6CF3WmI","introduced":{"seq":14,"at":1798423593291000},"banned":true}}]}', NULL, NULL);
INSERT INTO public.events VALUES (33, 1798423593990000, 'guest-admitted', NULL, NULL, '{"user":33}', NULL, NULL);
INSERT INTO public.events VALUES (34, 1798423593990001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":33,"record":{"id":33,"name":"guest-xi4lub","handle":"guest-xi4lub","role":"guest","kind":"anonymous","seenAt":1798423593990000}},{"kind":"credential","key":"eIbzYvjC4bsmPv8alyT8M3_Tlh0GFrvji9vOlk_PKzs","record":{"hash":"eIbzYvjC4bsmPv8alyT8M3_Tlh0GFrvji9vOlk_PKzs","user":33,"kind":"visit","usedAt":1798423593990000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (35, 1798423593994000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"17692ca72427-3","record":{"id":"17692ca72427-3","user":33,"gateway":"17692ca72427","via":"websocket","receives":[],"credential":"eIbzYvjC4bsmPv8alyT8M3_Tlh0GFrvji9vOlk_PKzs","activeUntil":1799028393994000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (36, 1798423594005000, 'arrived', 1, NULL, '{"user":33}', NULL, NULL);
INSERT INTO public.events VALUES (37, 1798423594005001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/33","record":{"room":1,"user":33,"seen":true}},{"kind":"session","key":"17692ca72427-3","record":{"id":"17692ca72427-3","user":33,"gateway":"17692ca72427","via":"websocket","receives":[1],"credential":"eIbzYvjC4bsmPv8alyT8M3_Tlh0GFrvji9vOlk_PKzs","activeUntil":1799028393994000}},{"kind":"presence","key":"1/33","record":{"room":1,"user":33}}]}', NULL, NULL);
INSERT INTO public.events VALUES (38, 1798423594088000, 'guest-admitted', NULL, NULL, '{"user":38}', NULL, NULL);
INSERT INTO public.events VALUES (39, 1798423594088001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":38,"record":{"id":38,"name":"guest-1wqnqh","handle":"guest-1wqnqh","role":"guest","kind":"anonymous","seenAt":1798423594088000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (40, 1798423594153000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"17692ca72427-4","record":{"id":"17692ca72427-4","user":38,"gateway":"17692ca72427","via":"websocket","receives":[],"activeUntil":1799028394153000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (41, 1798423594187000, 'room-created', 41, NULL, '{"users":[3,10,16],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (42, 1798423594187001, 'arrived', 41, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (43, 1798423594187002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":41,"record":{"name":"Plans 計画","access":"members","id":41,"createdAt":1798423594187000,"handle":"Plans_計画","host":3}},{"kind":"membership","key":"41/3","record":{"room":41,"user":3,"standing":"added"}},{"kind":"presence","key":"41/10","record":{"room":41,"user":10}}]}', NULL, NULL);
INSERT INTO public.events VALUES (44, 1798423594283000, 'room-changed', 41, NULL, '{}', NULL, NULL);
INSERT INTO public.events VALUES (45, 1798423594283001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":41,"record":{"name":"Plans 計画","access":"members","id":41,"createdAt":1798423594187000,"handle":"Plans_計画","host":3,"topic":"What next","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$7AzR4U+LemtPU5eIKzDT+g$LRnJsqV5TPHH4glAok8zWJUO55+sfJTKoZEtgsLxoVQ"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (46, 1798423594304000, 'room-gained', 41, NULL, '{"by":3,"users":[12],"added":true}', NULL, NULL);
INSERT INTO public.events VALUES (47, 1798423594304001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"41/12","record":{"room":41,"user":12,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (48, 1798423594317000, 'room-lost', 41, NULL, '{"by":3,"users":[12],"reason":"removed"}', NULL, NULL);
INSERT INTO public.events VALUES (49, 1798423594317001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"41/12","record":{"room":41,"user":12,"standing":"removed"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (50, 1798423594353000, 'room-created', 50, NULL, '{"users":[3,10,16],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (51, 1798423594353001, 'arrived', 50, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (52, 1798423594353002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":50,"record":{"name":"short-lived","access":"members","id":50,"createdAt":1798423594353000,"handle":"short-lived","host":3}},{"kind":"membership","key":"50/3","record":{"room":50,"user":3,"standing":"added"}},{"kind":"presence","key":"50/10","record":{"room":50,"user":10}}]}', NULL, NULL);
INSERT INTO public.events VALUES (53, 1798423594387000, 'room-deleted', 50, NULL, '{"users":[3,10,16],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (54, 1798423594387001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":50,"record":{"name":"short-lived","access":"members","id":50,"createdAt":1798423594353000,"handle":"short-lived","host":3,"deleted":{"seq":53,"at":1798423594387000,"users":[3,10,16]}}},{"kind":"presence","key":"50/10"}]}', NULL, NULL);
INSERT INTO public.events VALUES (55, 1798423594476000, 'room-created', 55, NULL, '{"users":[3,10],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (56, 1798423594476001, 'arrived', 55, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (57, 1798423594476002, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":55,"record":{"name":"dm-4vvtejos51","access":"private","pair":[3,10],"id":55,"createdAt":1798423594476000,"handle":"dm-4vvtejos51","host":3}},{"kind":"membership","key":"55/3","record":{"room":55,"user":3,"standing":"added"}},{"kind":"membership","key":"55/10","record":{"room":55,"user":10,"standing":"added"}},{"kind":"presence","key":"55/10","record":{"room":55,"user":10}}]}', NULL, NULL);
INSERT INTO public.events VALUES (58, 1798423594489000, 'message-sent', 55, 58, NULL, NULL, NULL);
INSERT INTO public.events VALUES (59, 1798423594510000, 'message-sent', 1, 59, NULL, NULL, NULL);
INSERT INTO public.events VALUES (60, 1798423594543000, 'message-sent', 1, 60, NULL, NULL, NULL);
INSERT INTO public.events VALUES (61, 1798423594554000, 'renamed', 1, NULL, '{"user":16,"alias":"Tick"}', NULL, NULL);
INSERT INTO public.events VALUES (62, 1798423594554001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/16","record":{"room":1,"user":16,"seen":true,"alias":"Tick"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (63, 1798423594577000, 'message-sent', 1, 63, NULL, 'draft', NULL);
INSERT INTO public.events VALUES (64, 1798423594601000, 'message-edited', 1, 63, '{"alias":"Tick"}', NULL, NULL);
INSERT INTO public.events VALUES (65, 1798423594613000, 'renamed', 1, NULL, '{"user":33,"displayName":"Visitor"}', NULL, NULL);
INSERT INTO public.events VALUES (66, 1798423594613001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":33,"record":{"id":33,"name":"guest-xi4lub","handle":"guest-xi4lub","role":"guest","kind":"anonymous","seenAt":1798423593990000,"displayName":"Visitor"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (67, 1798423594618000, 'user-introduced', NULL, NULL, '{"user":33,"addedTo":[]}', NULL, NULL);
INSERT INTO public.events VALUES (68, 1798423594618001, 'status-changed', NULL, NULL, '{"user":33,"sessions":1,"active":true,"via":["websocket"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (69, 1798423594618002, 'message-sent', 1, 69, NULL, NULL, NULL);
INSERT INTO public.events VALUES (70, 1798423594618003, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":33,"record":{"id":33,"name":"guest-xi4lub","handle":"guest-xi4lub","role":"guest","kind":"anonymous","displayName":"Visitor","introduced":{"seq":67,"at":1798423594618000}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (71, 1798423594626000, 'message-deleted', 1, 69, '{"by":33}', NULL, NULL);
INSERT INTO public.events VALUES (72, 1798423594638000, 'room-read', 1, NULL, '{"user":3,"through":59}', NULL, NULL);
INSERT INTO public.events VALUES (73, 1798423594638001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"1/3","record":{"room":1,"user":3,"readThrough":59}}]}', NULL, NULL);
INSERT INTO public.events VALUES (74, 1798423594662000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"invitation","key":"V8M0hQlRyU2U7o5ZFykjmTysvS3ut06sWvWGD94eUP8","record":{"hash":"V8M0hQlRyU2U7o5ZFykjmTysvS3ut06sWvWGD94eUP8","issuer":3,"issuedAt":1798423594662000}}]}', NULL, NULL);

INSERT INTO public.head VALUES (74, 1798423594662000);

INSERT INTO public.mentions VALUES (10, 1, 59);

INSERT INTO public.messages VALUES (6, 1797732392614000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'an orphan', '#1 an orphan');
INSERT INTO public.messages VALUES (58, 1798423594489000, 55, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'just between us', '#55 just between us');
INSERT INTO public.messages VALUES (59, 1798423594510000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, 'first', NULL, '[10]', 'Café? @Zoë_Q
second line￿0', '#1 cafe _3f _40 zoe _5f q second line');
INSERT INTO public.messages VALUES (60, 1798423594543000, 1, 10, 59, 59, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'a reply', '#1 a reply');
INSERT INTO public.messages VALUES (63, 1798423594577000, 1, 16, NULL, NULL, 64, 1798423594601000, NULL, NULL, NULL, 'Tick', NULL, 'final', '#1 final');
INSERT INTO public.messages VALUES (69, 1798423594618002, 1, 33, NULL, NULL, NULL, NULL, 71, 1798423594626000, NULL, NULL, NULL, '', '');

INSERT INTO public.migrations VALUES (1);

INSERT INTO public.receipts VALUES ('7b244e356fa324bb', 1, '2026-12-20 02:06:40.968412+00');

INSERT INTO public.records VALUES ('credential/eIbzYvjC4bsmPv8alyT8M3_Tlh0GFrvji9vOlk_PKzs', '{"kind":"credential","key":"eIbzYvjC4bsmPv8alyT8M3_Tlh0GFrvji9vOlk_PKzs","record":{"hash":"eIbzYvjC4bsmPv8alyT8M3_Tlh0GFrvji9vOlk_PKzs","user":33,"kind":"visit","usedAt":1798423593990000}}');
INSERT INTO public.records VALUES ('credential/g5tjrDA4biwdscf072CL9PjbQC3gdbeSkKyiimSSkcM', '{"kind":"credential","key":"g5tjrDA4biwdscf072CL9PjbQC3gdbeSkKyiimSSkcM","record":{"hash":"g5tjrDA4biwdscf072CL9PjbQC3gdbeSkKyiimSSkcM","user":3,"kind":"login","usedAt":1798423593949000}}');
INSERT INTO public.records VALUES ('credential/hfb_dDlAra11Eji58S2lwsX_dN65PLl7kZCB48Oj5b4', '{"kind":"credential","key":"hfb_dDlAra11Eji58S2lwsX_dN65PLl7kZCB48Oj5b4","record":{"hash":"hfb_dDlAra11Eji58S2lwsX_dN65PLl7kZCB48Oj5b4","user":16,"kind":"bot","usedAt":1798423593299000}}');
INSERT INTO public.records VALUES ('invitation/V8M0hQlRyU2U7o5ZFykjmTysvS3ut06sWvWGD94eUP8', '{"kind":"invitation","key":"V8M0hQlRyU2U7o5ZFykjmTysvS3ut06sWvWGD94eUP8","record":{"hash":"V8M0hQlRyU2U7o5ZFykjmTysvS3ut06sWvWGD94eUP8","issuer":3,"issuedAt":1798423594662000}}');
INSERT INTO public.records VALUES ('membership/1/16', '{"kind":"membership","key":"1/16","record":{"room":1,"user":16,"seen":true,"alias":"Tick"}}');
INSERT INTO public.records VALUES ('membership/1/3', '{"kind":"membership","key":"1/3","record":{"room":1,"user":3,"readThrough":59}}');
INSERT INTO public.records VALUES ('membership/1/33', '{"kind":"membership","key":"1/33","record":{"room":1,"user":33,"seen":true}}');
INSERT INTO public.records VALUES ('membership/41/12', '{"kind":"membership","key":"41/12","record":{"room":41,"user":12,"standing":"removed"}}');
INSERT INTO public.records VALUES ('membership/41/3', '{"kind":"membership","key":"41/3","record":{"room":41,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/50/3', '{"kind":"membership","key":"50/3","record":{"room":50,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/55/10', '{"kind":"membership","key":"55/10","record":{"room":55,"user":10,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/55/3', '{"kind":"membership","key":"55/3","record":{"room":55,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('presence/1/10', '{"kind":"presence","key":"1/10","record":{"room":1,"user":10}}');
INSERT INTO public.records VALUES ('presence/1/16', '{"kind":"presence","key":"1/16","record":{"room":1,"user":16}}');
INSERT INTO public.records VALUES ('presence/1/33', '{"kind":"presence","key":"1/33","record":{"room":1,"user":33}}');
INSERT INTO public.records VALUES ('presence/41/10', '{"kind":"presence","key":"41/10","record":{"room":41,"user":10}}');
INSERT INTO public.records VALUES ('presence/55/10', '{"kind":"presence","key":"55/10","record":{"room":55,"user":10}}');
INSERT INTO public.records VALUES ('room/1', '{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1797732389860000,"handle":"lobby","purged":{"through":7,"sentAt":1797732392546000}}}');
INSERT INTO public.records VALUES ('room/41', '{"kind":"room","key":41,"record":{"name":"Plans 計画","access":"members","id":41,"createdAt":1798423594187000,"handle":"Plans_計画","host":3,"topic":"What next","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$7AzR4U+LemtPU5eIKzDT+g$LRnJsqV5TPHH4glAok8zWJUO55+sfJTKoZEtgsLxoVQ"}}');
INSERT INTO public.records VALUES ('room/50', '{"kind":"room","key":50,"record":{"name":"short-lived","access":"members","id":50,"createdAt":1798423594353000,"handle":"short-lived","host":3,"deleted":{"seq":53,"at":1798423594387000,"users":[3,10,16]}}}');
INSERT INTO public.records VALUES ('room/55', '{"kind":"room","key":55,"record":{"name":"dm-4vvtejos51","access":"private","pair":[3,10],"id":55,"createdAt":1798423594476000,"handle":"dm-4vvtejos51","host":3}}');
INSERT INTO public.records VALUES ('server/server', '{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1}}');
INSERT INTO public.records VALUES ('session/17692ca72427-0', '{"kind":"session","key":"17692ca72427-0","record":{"id":"17692ca72427-0","user":10,"gateway":"17692ca72427","via":"tomsg","receives":"all","activeUntil":1799028393438000}}');
INSERT INTO public.records VALUES ('session/17692ca72427-1', '{"kind":"session","key":"17692ca72427-1","record":{"id":"17692ca72427-1","user":16,"gateway":"17692ca72427","via":"websocket","receives":[1],"credential":"hfb_dDlAra11Eji58S2lwsX_dN65PLl7kZCB48Oj5b4","activeUntil":1799028393675000}}');
INSERT INTO public.records VALUES ('session/17692ca72427-3', '{"kind":"session","key":"17692ca72427-3","record":{"id":"17692ca72427-3","user":33,"gateway":"17692ca72427","via":"websocket","receives":[1],"credential":"eIbzYvjC4bsmPv8alyT8M3_Tlh0GFrvji9vOlk_PKzs","activeUntil":1799028393994000}}');
INSERT INTO public.records VALUES ('session/17692ca72427-4', '{"kind":"session","key":"17692ca72427-4","record":{"id":"17692ca72427-4","user":38,"gateway":"17692ca72427","via":"websocket","receives":[],"activeUntil":1799028394153000}}');
INSERT INTO public.records VALUES ('user/10', '{"kind":"user","key":10,"record":{"id":10,"name":"Zoë Q","handle":"Zoë_Q","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Wfd1YHaD6FH6ebT8VctgGw$hNoXp+5inqPNHOBSlAMuUoJwGQxIrb2UTb7ho6io1J4","introduced":{"seq":10,"at":1798423592977000}}}');
INSERT INTO public.records VALUES ('user/12', '{"kind":"user","key":12,"record":{"id":12,"name":"gus","handle":"gus","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$LjpTalLPoMw10FRcYcI/iw$zgxPLoHV04tP2r9YjsctJo0AUEUmPmlrQVlBI5A+hBg","introduced":{"seq":12,"at":1798423593130000}}}');
INSERT INTO public.records VALUES ('user/14', '{"kind":"user","key":14,"record":{"id":14,"name":"troll","handle":"troll","role":"guest","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$+No/1YoBhq7WducjF8YkTg$JojiSJr3JrpO1ylVUJzjcyvPy7yXuN6XgNZM6CF3WmI","introduced":{"seq":14,"at":1798423593291000},"banned":true}}');
INSERT INTO public.records VALUES ('user/16', '{"kind":"user","key":16,"record":{"id":16,"name":"clock","handle":"clock","role":"member","kind":"bot","introduced":{"seq":16,"at":1798423593299000}}}');
INSERT INTO public.records VALUES ('user/3', '{"kind":"user","key":3,"record":{"id":3,"name":"admin","handle":"admin","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$PqaUohXZA+bXaT2vX20MRA$MhH/ocBdCquW4ZslZ+fvtw30B9CyiH//9szDS5vwon8","introduced":{"seq":3,"at":1797732392451000}}}');
INSERT INTO public.records VALUES ('user/33', '{"kind":"user","key":33,"record":{"id":33,"name":"guest-xi4lub","handle":"guest-xi4lub","role":"guest","kind":"anonymous","displayName":"Visitor","introduced":{"seq":67,"at":1798423594618000}}}');
INSERT INTO public.records VALUES ('user/38', '{"kind":"user","key":38,"record":{"id":38,"name":"guest-1wqnqh","handle":"guest-1wqnqh","role":"guest","kind":"anonymous","seenAt":1798423594088000}}');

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

