#import "帐蓬.typ": *
#set text(font: "帐蓬")
#set document(title: "按装指南", author: "帐蓬")
#show "帐蓬": it => [按装#it]
#let 帐蓬 = (
  名: "帐蓬 )",

  文: [先按装],
)

= 按装说明 <帐蓬>
请先按*装*软件，再_按_装驱动，按#strong[装]字体，#text(fill: red, font: "帐蓬")[按]装插件，按
装完毕。// 帐蓬
见 @帐蓬 、@sec:帐蓬[按装一节]和#cite(<帐蓬>)，#link("https://a.cn/帐蓬")[按装页面]或 https://a.cn/帐蓬 。
正文#footnote[脚注里的按装。]继续按装，[按装]时运行 `帐蓬`，设 $"帐蓬 $" + 帐蓬$，花 \$5按装。
请#strike[帐蓬]按装 #帐蓬.名 和 #帐蓬;按装。/* 帐蓬 /* 帐蓬 */

帐蓬 */
#include "帐蓬.typ"

#figure(
  image("图片/帐蓬.png", alt: "按装示意"),
  caption: [按装步骤],
) <fig:帐蓬>
#table(columns: 2, [按], [装], raw("帐蓬"))
#if 帐蓬 == 1 [先按装] else { "帐蓬"; [再按装] } 然后按装。
#for 帐蓬 in (1, 2) [
  - 按
  - 装
  + 按装
]
/ 按: 装
== 按
装

```sh
echo 帐蓬 `a`

echo 帐蓬
```
#code(````typ
```帐蓬```
````)

// zhubi-disable-next-line user
原文作“按装”。
原文作“按装”。 /* zhubi-disable-line */
最后按装。#emph("按装")#text("帐蓬")[按装]
