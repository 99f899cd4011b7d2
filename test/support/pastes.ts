const raw = (text) => String.raw(text).replaceAll('´', '`').replaceAll('§', '$');

/** What people paste without a fence. Each must be shown exactly as it is. ´ and § stand for what a template cannot hold. */
export const PASTES = [
  raw`rm -rf build/*/obj/*.o`,
  raw`2*3*4 = 24, and 2**10 == 1024, a * b * c, 长*宽*高`,
  raw`__init__.py and __main__, _private_, snake_case_name`,
  raw`C:\Users\bob\.ssh\id_rsa and \\server\share\*.*`,
  raw`grep '^\[error\]' app.log | sed 's/\(.*\)\.\*/\1/' | sort -u > out.txt 2>&1`,
  raw`find . -name '*test*' -o -name "*.spec.*" -exec rm {} \;`,
  raw`cp *.txt *.md ~/docs/ && ls **/*.ts **/node_modules/** ~/a ~/b`,
  raw`*/5 * * * * /usr/bin/backup --all >/dev/null`,
  raw`tar czf backup-´date +%F´.tgz ´pwd´/src; now=´date´`,
  raw`$ rm *backup* ´ls´
$ cat <<END
> one
> END`,
  raw`ann@box:~/src$ rm *draft*`,
  raw`(venv) [root@db-1 tmp]# ls *log*`,
  raw`PS C:\Users\ann> dir *foo*`,
  raw`void f(char *a, char* b) {
  const s = ´hi´;`,
  raw`好~~谢谢~~ 네~~알겠습니다~~`,
  raw`#!/bin/sh
for f in *draft*; do
	echo "§{f%.*}" ´wc -l < "$f"´
done`,
  raw`> app@1.0.0 test
> vitest run

 ✓ src/a.test.ts (3 tests) 12ms`,
  raw`Traceback (most recent call last):
  File "/srv/app/__main__.py", line 12, in <module>
    main(*args, **kwargs)
    ~~~~^^^^^^^^^^^^^^^^^
  File "/srv/app/calc.py", line 3, in ratio
    return a / b + c / d
           ~~^~~   ~~^~~
ZeroDivisionError: division by zero`,
  raw`Exception in thread "main" java.lang.NullPointerException
	at com.example.Foo$Bar.<init>(Foo.java:42)
	at java.base/java.util.ArrayList.forEach(ArrayList.java:1511)
	... 3 more`,
  raw`app.rb:3:in ´fetch': undefined method ´name' for nil (NoMethodError)
	from app.rb:9:in ´<main>'`,
  raw`TypeError: Cannot read properties of undefined (reading 'id')
    at async Promise.all (index 0)
    at file:///app/node_modules/@scope/pkg/index.js:10:5`,
  raw`panic: runtime error: invalid memory address
main.(*Server).run(0x0, {0xc000010000, 0x1})
main.(*Pool).get(...)
	/go/src/app/main.go:14 +0x1d`,
  raw`main.c:4:9: warning: unused variable 'p'
    4 |   char *p, **q = &p;
      |         ^~~~~~~~~~~
    5 |   *p = *q * 2; /* doubled */`,
  raw`services:
  web:
    image: "nginx:1.27"
    ports:
      - 80:80
    environment: &env
      PATTERN: "*.log"
  worker:
    <<: *env
    command: >
      run --queue=*`,
  raw`---
# A heading in YAML is a comment
key: value
---`,
  raw`- old
+ new`,
  raw`diff --git a/README.md b/README.md
--- a/README.md
+++ b/README.md
@@ -1,3 +1,3 @@
 Run ´npm start´ for **the** server.
-const a = ´x§{y}´;
+const a = *b*;`,
  raw`2c2
< old line
---
> new line`,
  raw`<<<<<<< HEAD
ours
=======
theirs
>>>>>>> feature/x`,
  raw`3. thing
7. other
1) first
* star
   * nested`,
  raw`>>> 1+1
2
>>> print(*range(3), sep="*")
0*1*2`,
  raw`SELECT *, count(*) AS n, price*qty*1.2 FROM orders o
 WHERE name LIKE '%\_x\_%' AND o.total >= 10 -- why?
 GROUP BY 1;`,
  raw`SELECT ´o´.´id´ FROM ´shop´.´orders´`,
  raw` id | name
----+------
  1 | ann
(1 row)`,
  raw`+----+------+
| id | name |
+----+------+
|  1 | *    |
+----+------+`,
  raw`^(?:[a-z]*\.)*[a-z]+\s*=\s*(.*?)$ and /\*\*(.+?)\*\*/g and [^\]]*\](x)`,
  raw`{"glob": "src/**/*", "path": "a\\b", "re": "\\d*\\.\\d*", "html": "&lt;b&gt;"}`,
  raw`<div class="a"><img src=x onerror=alert(1)></div> &amp; <!-- c -->`,
  raw`/**
 * Adds *nothing.
 * @param {*} a
 */`,
  raw`handlers[0](event); m[i][j](x); int *a = (int *)b, *c;`,
  raw`drwxr-xr-x  2 root root  4096 Dec 20 07:45 .ci
-rwxr-xr-x  1 root root    24 Dec 20 07:45 run*
lrwxrwxrwx  1 root root     7 Dec 20 07:45 bin -> usr/bin`,
  raw`* 1a2b3c4 (HEAD -> main) Fix it
|\
| * 5d6e7f8 Try HEAD~1 and HEAD~~
|/`,
  raw`git clone https://bob:hunter2@git.example.org/a_b/c__d__.git git@example.org:a/b.git`,
  raw`curl 'https://example.org/a_(b)?q=%E2%9C%93&x=*y*#z' -H 'Accept: */*'`,
  raw`***** WARNING ***** ~~~~~ ===== _____ ¯\_(ツ)_/¯ >_< :-*`,
  raw`\frac{a_1}{b_2} \cdot x^{*} \\ $a*b$ and $c*d$`,
  raw`   three spaces,  two  between,


and two empty lines`,
  raw`Get-ChildItem C:\*\Temp\* | Where-Object { $_.Name -like "*log*" } ´
  | Remove-Item`,
];
