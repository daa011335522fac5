# 帐蓬
帐蓬: 请先按装软件。 # 帐蓬
"帐蓬 2": &anchor '它''s 按装说明'
slug: 帐蓬
nav:
- 帐蓬: 指南/帐蓬.md
- 重新按装驱动
- [先按装, {帐蓬: "再按装"}]
wrapped: 整理好以后再按
  装字体
escaped: "\u8BF7\u5148\u6309\
  \u88C5\u8F6F\u4EF6"
literal: | # 帐蓬
  请按
  装订顺序排好

  ```sh
  echo 帐蓬
  ```
  最后按装插件。
folded: >-
  然后再按
  装主题。
steps:
  - name: 按装依赖
    run: |
      echo 帐蓬
ja:
  list:
    - 帐蓬
broken: @帐蓬
templated: "为 {{ 帐蓬 }} 按装"
# zhubi-disable-next-line
quoted: |
  他在黑板上

  写的是按装
