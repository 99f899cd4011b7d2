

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

INSERT INTO public.events VALUES (1, 1798159624268000, 'room-created', 1, NULL, '{"users":[]}', NULL, NULL);
INSERT INTO public.events VALUES (2, 1798159624268001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1798159624268000,"handle":"lobby"}},{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1}}]}', NULL, NULL);
INSERT INTO public.events VALUES (3, 1798159624826000, 'user-introduced', NULL, NULL, '{"user":3}', NULL, NULL);
INSERT INTO public.events VALUES (4, 1798159624826001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":3,"record":{"id":3,"name":"ada","handle":"ada","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$tjo9Ilo9GyOd1J2/Tim4ng$kWl6nX1YgeSp2DlUKlva4BkNSg8BN5aYmvhrNwtTyrI","introduced":{"seq":3,"at":1798159624826000}}},{"kind":"credential","key":"PBUcCp9MOgaIxst6-bms8BwGwmXbLVycb0A_DGSctbY","record":{"hash":"PBUcCp9MOgaIxst6-bms8BwGwmXbLVycb0A_DGSctbY","user":3,"kind":"login","label":"node","madeAt":1798159624826000,"usedAt":1798159624826000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (5, 1798159624850000, 'records-changed', NULL, NULL, '{"changes":[{"kind":"invitation","key":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","record":{"hash":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","issuer":3,"issuedAt":1798159624850000,"uses":10}}]}', NULL, NULL);
INSERT INTO public.events VALUES (6, 1798159624881000, 'user-introduced', NULL, NULL, '{"user":6}', NULL, NULL);
INSERT INTO public.events VALUES (7, 1798159624881001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":6,"record":{"id":6,"name":"bob","handle":"bob","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$3Rw55526CUKRlyA1WtuPAw$f0mZvUnzqLmtCqZRXV/nVJF6wHtyZLDkJikyykDssiw","introduced":{"seq":6,"at":1798159624881000}}},{"kind":"invitation","key":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","record":{"hash":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","issuer":3,"issuedAt":1798159624850000,"uses":9}},{"kind":"credential","key":"UfLUBEKCmb_vAAJ_rHNJDRFZOY5HtnjwOvT0CayqpUI","record":{"hash":"UfLUBEKCmb_vAAJ_rHNJDRFZOY5HtnjwOvT0CayqpUI","user":6,"kind":"login","label":"node","madeAt":1798159624881000,"usedAt":1798159624881000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (8, 1798159624912000, 'user-introduced', NULL, NULL, '{"user":8}', NULL, NULL);
INSERT INTO public.events VALUES (9, 1798159624912001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":8,"record":{"id":8,"name":"cy","handle":"cy","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$73+Nfv/UgfMgoshWFXEvSQ$76kI/kbsB0Cp/GDc894ZVyN8aOHRq4m66zPrCIq1mRM","introduced":{"seq":8,"at":1798159624912000}}},{"kind":"invitation","key":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","record":{"hash":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","issuer":3,"issuedAt":1798159624850000,"uses":8}},{"kind":"credential","key":"ZFsr5mts_W7JyoYtpbxLDiYFSvb-YZgrNMvldw_kixk","record":{"hash":"ZFsr5mts_W7JyoYtpbxLDiYFSvb-YZgrNMvldw_kixk","user":8,"kind":"login","label":"node","madeAt":1798159624912000,"usedAt":1798159624912000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (10, 1798159624944000, 'user-introduced', NULL, NULL, '{"user":10}', NULL, NULL);
INSERT INTO public.events VALUES (11, 1798159624944001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":10,"record":{"id":10,"name":"di","handle":"di","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Ri5SDxpHfSUmxe1r68Tfvw$buEQA1+VhBCwvKk5uDJvX6CcosKwssSWXi9SlKDEvGU","introduced":{"seq":10,"at":1798159624944000}}},{"kind":"invitation","key":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","record":{"hash":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","issuer":3,"issuedAt":1798159624850000,"uses":7}},{"kind":"credential","key":"Myb6poeqOaH2n14K2AEKlqN8dRrhJcjCOizHSI-X8vE","record":{"hash":"Myb6poeqOaH2n14K2AEKlqN8dRrhJcjCOizHSI-X8vE","user":10,"kind":"login","label":"node","madeAt":1798159624944000,"usedAt":1798159624944000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (12, 1798159624976000, 'user-introduced', NULL, NULL, '{"user":12}', NULL, NULL);
INSERT INTO public.events VALUES (13, 1798159624976001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":12,"record":{"id":12,"name":"NickServ","handle":"NickServ","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$JPGFO2BjgbjU/2Rs5/oPgA$9Z6Pil+mxJSfnFFp65H5tJEbDG3Ps2Xb4oeg/lCfo9s","introduced":{"seq":12,"at":1798159624976000}}},{"kind":"invitation","key":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","record":{"hash":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","issuer":3,"issuedAt":1798159624850000,"uses":6}},{"kind":"credential","key":"RTZTDxS7g4k-8UXHskDXFxZAocNXc0QFqZ2tVBsb63I","record":{"hash":"RTZTDxS7g4k-8UXHskDXFxZAocNXc0QFqZ2tVBsb63I","user":12,"kind":"login","label":"node","madeAt":1798159624976000,"usedAt":1798159624976000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (14, 1798159625011000, 'user-introduced', NULL, NULL, '{"user":14}', NULL, NULL);
INSERT INTO public.events VALUES (15, 1798159625011001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"user","key":14,"record":{"id":14,"name":"all","handle":"all","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$899qs+JEVHguFASBpjfuvA$FvlG8QxM416mYGwYW6uudaOKsPaTHByE1bRwywWVXhg","introduced":{"seq":14,"at":1798159625011000}}},{"kind":"invitation","key":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","record":{"hash":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","issuer":3,"issuedAt":1798159624850000,"uses":5}},{"kind":"credential","key":"ygI6hnu5u86HijEUSCWwZ9TgkPPvfljLrtfwtRdrOaI","record":{"hash":"ygI6hnu5u86HijEUSCWwZ9TgkPPvfljLrtfwtRdrOaI","user":14,"kind":"login","label":"node","madeAt":1798159625011000,"usedAt":1798159625011000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (16, 1798159625027000, 'message-sent', 1, 16, NULL, NULL, NULL);
INSERT INTO public.events VALUES (17, 1798159625146000, 'message-sent', 1, 17, NULL, NULL, NULL);
INSERT INTO public.events VALUES (18, 1798159625189000, 'message-sent', 1, 18, NULL, NULL, NULL);
INSERT INTO public.events VALUES (19, 1798159625208000, 'room-created', 19, NULL, '{"users":[3,6,8,10,12,14],"by":6}', NULL, NULL);
INSERT INTO public.events VALUES (20, 1798159625208001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":19,"record":{"name":"mutiny","access":"open","id":19,"createdAt":1798159625208000,"handle":"mutiny","host":6}},{"kind":"membership","key":"19/6","record":{"room":19,"user":6,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (21, 1798159625223000, 'message-sent', 19, 21, NULL, NULL, NULL);
INSERT INTO public.events VALUES (22, 1798159625237000, 'room-lost', 19, NULL, '{"by":6,"users":[3],"reason":"removed"}', NULL, NULL);
INSERT INTO public.events VALUES (23, 1798159625237001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"19/3","record":{"room":19,"user":3,"standing":"removed"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (24, 1798159625250000, 'room-created', 24, NULL, '{"users":[6],"by":6}', NULL, NULL);
INSERT INTO public.events VALUES (25, 1798159625250001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":24,"record":{"name":"orphan","access":"private","id":24,"createdAt":1798159625250000,"handle":"orphan","host":6}},{"kind":"membership","key":"24/6","record":{"room":24,"user":6,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (26, 1798159625264000, 'room-gained', 24, NULL, '{"by":6,"users":[10],"added":true}', NULL, NULL);
INSERT INTO public.events VALUES (27, 1798159625264001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"24/10","record":{"room":24,"user":10,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (28, 1798159625278000, 'room-gained', 24, NULL, '{"by":6,"users":[8],"added":true}', NULL, NULL);
INSERT INTO public.events VALUES (29, 1798159625278001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"24/8","record":{"room":24,"user":8,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (30, 1798159625288000, 'room-lost', 24, NULL, '{"by":6,"users":[6],"reason":"left"}', NULL, NULL);
INSERT INTO public.events VALUES (31, 1798159625288001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"24/6","record":{"room":24,"user":6,"standing":"left"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (32, 1798159625300000, 'room-created', 32, NULL, '{"users":[3,6,8],"by":3}', NULL, NULL);
INSERT INTO public.events VALUES (33, 1798159625300001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":32,"record":{"name":"dm-o05hdvkgay","access":"private","group":[3,6,8],"id":32,"createdAt":1798159625300000,"handle":"dm-o05hdvkgay","host":3}},{"kind":"membership","key":"32/3","record":{"room":32,"user":3,"standing":"added"}},{"kind":"membership","key":"32/6","record":{"room":32,"user":6,"standing":"added"}},{"kind":"membership","key":"32/8","record":{"room":32,"user":8,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (34, 1798159625312000, 'message-sent', 32, 34, NULL, NULL, NULL);
INSERT INTO public.events VALUES (35, 1798159625322000, 'room-lost', 32, NULL, '{"by":8,"users":[8],"reason":"left"}', NULL, NULL);
INSERT INTO public.events VALUES (36, 1798159625322001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"membership","key":"32/8","record":{"room":32,"user":8,"standing":"left"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (37, 1798159625364000, 'status-changed', NULL, NULL, '{"user":6,"sessions":1,"active":true,"via":["irc"],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (38, 1798159625364001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"81e05885b359-0","record":{"id":"81e05885b359-0","user":6,"gateway":"81e05885b359","via":"irc","receives":"all","activeUntil":1798159745364000}}]}', NULL, NULL);
INSERT INTO public.events VALUES (39, 1798159625387000, 'room-created', 39, NULL, '{"users":[6],"by":6}', NULL, NULL);
INSERT INTO public.events VALUES (40, 1798159625387001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":39,"record":{"name":"keyed","access":"members","optional":true,"id":39,"createdAt":1798159625387000,"handle":"keyed","host":6}},{"kind":"membership","key":"39/6","record":{"room":39,"user":6,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (41, 1798159625416000, 'room-changed', 39, NULL, '{"by":6,"changes":[],"hasPassword":true}', NULL, NULL);
INSERT INTO public.events VALUES (42, 1798159625416001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":39,"record":{"name":"keyed","access":"members","optional":true,"id":39,"createdAt":1798159625387000,"handle":"keyed","host":6,"passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$MubPPCFx94yaqlDGeVc/rw$jddmHlXja61NuF0u72p5cTYjJL1xWm/uAx0kkBKTCHY"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (43, 1798159625425000, 'room-created', 43, NULL, '{"users":[6],"by":6}', NULL, NULL);
INSERT INTO public.events VALUES (44, 1798159625425001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":43,"record":{"name":"vault","access":"private","id":43,"createdAt":1798159625425000,"handle":"vault","host":6}},{"kind":"membership","key":"43/6","record":{"room":43,"user":6,"standing":"added"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (45, 1798159625450000, 'room-changed', 43, NULL, '{"by":6,"changes":[],"hasPassword":true}', NULL, NULL);
INSERT INTO public.events VALUES (46, 1798159625450001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"room","key":43,"record":{"name":"vault","access":"private","id":43,"createdAt":1798159625425000,"handle":"vault","host":6,"passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$sX4Xr/hzvh10cGw+LMl6Hg$iC8u56GX3NU+EVvUYMthTq9tnD3O42d8F5Fr/Iq/Ij0"}}]}', NULL, NULL);
INSERT INTO public.events VALUES (47, 1798159625473000, 'message-sent', 1, 47, NULL, NULL, NULL);
INSERT INTO public.events VALUES (48, 1798159625474000, 'message-sent', 1, 48, NULL, NULL, NULL);
INSERT INTO public.events VALUES (49, 1798159625489000, 'status-changed', NULL, NULL, '{"user":6,"sessions":0,"active":false,"via":[],"counted":true,"rooms":[1]}', NULL, NULL);
INSERT INTO public.events VALUES (50, 1798159625489001, 'records-changed', NULL, NULL, '{"changes":[{"kind":"session","key":"81e05885b359-0"}]}', NULL, NULL);

INSERT INTO public.file_chunks VALUES ('F11ca066fb1957a8234273c4be06d71ad', 0, '\x89504e470d0a1a0a0000000d49484452000000030000000208020000001216f14d0000001d49444154789c63b09976c266cb099b4b27182aa69da8d872a2e2d2090066bc0b05b00c62b90000000049454e44ae426082');
INSERT INTO public.file_chunks VALUES ('F8247c9be95fd9dca6b693f94a83570f4', 0, '\x474946542c414d4f554e540a7465612c330a');

INSERT INTO public.file_totals VALUES (3, 104);

INSERT INTO public.files VALUES ('F11ca066fb1957a8234273c4be06d71ad', 'sent', 3, 1798159625130000, 86, 1, 17, '{"name":"plan.png","type":"image/png","width":3,"height":2}');
INSERT INTO public.files VALUES ('F8247c9be95fd9dca6b693f94a83570f4', 'sent', 3, 1798159625175000, 18, 1, 18, '{"name":"gifts.csv","type":"image/gif"}');

INSERT INTO public.head VALUES (50, 1798159625489001, true);

INSERT INTO public.messages VALUES (16, 1798159625027000, 1, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'only a name', '0#1 0_only 0_a 0_name', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (17, 1798159625146000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'the plan', '0#1 0_plan 0__2e 0_png 0_the', NULL, '[{"id":"F11ca066fb1957a8234273c4be06d71ad","name":"plan.png","type":"image/png","size":86,"width":3,"height":2}]', NULL);
INSERT INTO public.messages VALUES (18, 1798159625189000, 1, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'the gifts', '0#1 0_gifts 0__2e 0_csv 0_the', NULL, '[{"id":"F8247c9be95fd9dca6b693f94a83570f4","name":"gifts.csv","type":"image/gif","size":18}]', NULL);
INSERT INTO public.messages VALUES (21, 1798159625223000, 19, 6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'no admins here', '0#19 0_no 0_admins 0_here', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (34, 1798159625312000, 32, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'for the three of us', '0#32 0_for 0_the 0_three 0_of 0_us', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (47, 1798159625473000, 1, 6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'build 04FAILED for ada', '0#1 0_build 0_04failed 0_for 0_ada', NULL, NULL, NULL);
INSERT INTO public.messages VALUES (48, 1798159625474000, 1, 6, NULL, NULL, NULL, NULL, NULL, NULL, 'notice adec2ca75bcf3257', NULL, NULL, 'a notice', '0#1 0_a 0_notice', NULL, NULL, NULL);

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

INSERT INTO public.receipts VALUES ('bb09eb97ab27661a', 46, '2026-12-25 00:47:05.487879+00');

INSERT INTO public.records VALUES ('room/1', '{"kind":"room","key":1,"record":{"name":"lobby","access":"open","id":1,"createdAt":1798159624268000,"handle":"lobby"}}');
INSERT INTO public.records VALUES ('server/server', '{"kind":"server","key":"server","record":{"guests":"limited","purgedThrough":0,"skipped":[],"lobby":1}}');
INSERT INTO public.records VALUES ('user/3', '{"kind":"user","key":3,"record":{"id":3,"name":"ada","handle":"ada","role":"admin","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$tjo9Ilo9GyOd1J2/Tim4ng$kWl6nX1YgeSp2DlUKlva4BkNSg8BN5aYmvhrNwtTyrI","introduced":{"seq":3,"at":1798159624826000}}}');
INSERT INTO public.records VALUES ('credential/PBUcCp9MOgaIxst6-bms8BwGwmXbLVycb0A_DGSctbY', '{"kind":"credential","key":"PBUcCp9MOgaIxst6-bms8BwGwmXbLVycb0A_DGSctbY","record":{"hash":"PBUcCp9MOgaIxst6-bms8BwGwmXbLVycb0A_DGSctbY","user":3,"kind":"login","label":"node","madeAt":1798159624826000,"usedAt":1798159624826000}}');
INSERT INTO public.records VALUES ('user/6', '{"kind":"user","key":6,"record":{"id":6,"name":"bob","handle":"bob","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$3Rw55526CUKRlyA1WtuPAw$f0mZvUnzqLmtCqZRXV/nVJF6wHtyZLDkJikyykDssiw","introduced":{"seq":6,"at":1798159624881000}}}');
INSERT INTO public.records VALUES ('credential/UfLUBEKCmb_vAAJ_rHNJDRFZOY5HtnjwOvT0CayqpUI', '{"kind":"credential","key":"UfLUBEKCmb_vAAJ_rHNJDRFZOY5HtnjwOvT0CayqpUI","record":{"hash":"UfLUBEKCmb_vAAJ_rHNJDRFZOY5HtnjwOvT0CayqpUI","user":6,"kind":"login","label":"node","madeAt":1798159624881000,"usedAt":1798159624881000}}');
INSERT INTO public.records VALUES ('user/8', '{"kind":"user","key":8,"record":{"id":8,"name":"cy","handle":"cy","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$73+Nfv/UgfMgoshWFXEvSQ$76kI/kbsB0Cp/GDc894ZVyN8aOHRq4m66zPrCIq1mRM","introduced":{"seq":8,"at":1798159624912000}}}');
INSERT INTO public.records VALUES ('credential/ZFsr5mts_W7JyoYtpbxLDiYFSvb-YZgrNMvldw_kixk', '{"kind":"credential","key":"ZFsr5mts_W7JyoYtpbxLDiYFSvb-YZgrNMvldw_kixk","record":{"hash":"ZFsr5mts_W7JyoYtpbxLDiYFSvb-YZgrNMvldw_kixk","user":8,"kind":"login","label":"node","madeAt":1798159624912000,"usedAt":1798159624912000}}');
INSERT INTO public.records VALUES ('user/10', '{"kind":"user","key":10,"record":{"id":10,"name":"di","handle":"di","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Ri5SDxpHfSUmxe1r68Tfvw$buEQA1+VhBCwvKk5uDJvX6CcosKwssSWXi9SlKDEvGU","introduced":{"seq":10,"at":1798159624944000}}}');
INSERT INTO public.records VALUES ('credential/Myb6poeqOaH2n14K2AEKlqN8dRrhJcjCOizHSI-X8vE', '{"kind":"credential","key":"Myb6poeqOaH2n14K2AEKlqN8dRrhJcjCOizHSI-X8vE","record":{"hash":"Myb6poeqOaH2n14K2AEKlqN8dRrhJcjCOizHSI-X8vE","user":10,"kind":"login","label":"node","madeAt":1798159624944000,"usedAt":1798159624944000}}');
INSERT INTO public.records VALUES ('user/12', '{"kind":"user","key":12,"record":{"id":12,"name":"NickServ","handle":"NickServ","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$JPGFO2BjgbjU/2Rs5/oPgA$9Z6Pil+mxJSfnFFp65H5tJEbDG3Ps2Xb4oeg/lCfo9s","introduced":{"seq":12,"at":1798159624976000}}}');
INSERT INTO public.records VALUES ('credential/RTZTDxS7g4k-8UXHskDXFxZAocNXc0QFqZ2tVBsb63I', '{"kind":"credential","key":"RTZTDxS7g4k-8UXHskDXFxZAocNXc0QFqZ2tVBsb63I","record":{"hash":"RTZTDxS7g4k-8UXHskDXFxZAocNXc0QFqZ2tVBsb63I","user":12,"kind":"login","label":"node","madeAt":1798159624976000,"usedAt":1798159624976000}}');
INSERT INTO public.records VALUES ('user/14', '{"kind":"user","key":14,"record":{"id":14,"name":"all","handle":"all","role":"member","kind":"person","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$899qs+JEVHguFASBpjfuvA$FvlG8QxM416mYGwYW6uudaOKsPaTHByE1bRwywWVXhg","introduced":{"seq":14,"at":1798159625011000}}}');
INSERT INTO public.records VALUES ('invitation/6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E', '{"kind":"invitation","key":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","record":{"hash":"6DThFG4Y9osWu49MswrudhFdel3PkAB47j585SgPt3E","issuer":3,"issuedAt":1798159624850000,"uses":5}}');
INSERT INTO public.records VALUES ('credential/ygI6hnu5u86HijEUSCWwZ9TgkPPvfljLrtfwtRdrOaI', '{"kind":"credential","key":"ygI6hnu5u86HijEUSCWwZ9TgkPPvfljLrtfwtRdrOaI","record":{"hash":"ygI6hnu5u86HijEUSCWwZ9TgkPPvfljLrtfwtRdrOaI","user":14,"kind":"login","label":"node","madeAt":1798159625011000,"usedAt":1798159625011000}}');
INSERT INTO public.records VALUES ('room/19', '{"kind":"room","key":19,"record":{"name":"mutiny","access":"open","id":19,"createdAt":1798159625208000,"handle":"mutiny","host":6}}');
INSERT INTO public.records VALUES ('membership/19/6', '{"kind":"membership","key":"19/6","record":{"room":19,"user":6,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/19/3', '{"kind":"membership","key":"19/3","record":{"room":19,"user":3,"standing":"removed"}}');
INSERT INTO public.records VALUES ('room/24', '{"kind":"room","key":24,"record":{"name":"orphan","access":"private","id":24,"createdAt":1798159625250000,"handle":"orphan","host":6}}');
INSERT INTO public.records VALUES ('membership/24/10', '{"kind":"membership","key":"24/10","record":{"room":24,"user":10,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/24/8', '{"kind":"membership","key":"24/8","record":{"room":24,"user":8,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/24/6', '{"kind":"membership","key":"24/6","record":{"room":24,"user":6,"standing":"left"}}');
INSERT INTO public.records VALUES ('room/32', '{"kind":"room","key":32,"record":{"name":"dm-o05hdvkgay","access":"private","group":[3,6,8],"id":32,"createdAt":1798159625300000,"handle":"dm-o05hdvkgay","host":3}}');
INSERT INTO public.records VALUES ('membership/32/3', '{"kind":"membership","key":"32/3","record":{"room":32,"user":3,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/32/6', '{"kind":"membership","key":"32/6","record":{"room":32,"user":6,"standing":"added"}}');
INSERT INTO public.records VALUES ('membership/32/8', '{"kind":"membership","key":"32/8","record":{"room":32,"user":8,"standing":"left"}}');
INSERT INTO public.records VALUES ('membership/39/6', '{"kind":"membership","key":"39/6","record":{"room":39,"user":6,"standing":"added"}}');
INSERT INTO public.records VALUES ('room/39', '{"kind":"room","key":39,"record":{"name":"keyed","access":"members","optional":true,"id":39,"createdAt":1798159625387000,"handle":"keyed","host":6,"passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$MubPPCFx94yaqlDGeVc/rw$jddmHlXja61NuF0u72p5cTYjJL1xWm/uAx0kkBKTCHY"}}');
INSERT INTO public.records VALUES ('membership/43/6', '{"kind":"membership","key":"43/6","record":{"room":43,"user":6,"standing":"added"}}');
INSERT INTO public.records VALUES ('room/43', '{"kind":"room","key":43,"record":{"name":"vault","access":"private","id":43,"createdAt":1798159625425000,"handle":"vault","host":6,"passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$sX4Xr/hzvh10cGw+LMl6Hg$iC8u56GX3NU+EVvUYMthTq9tnD3O42d8F5Fr/Iq/Ij0"}}');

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

