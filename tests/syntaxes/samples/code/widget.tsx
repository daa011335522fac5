import { 帐蓬 } from "./帐蓬"; // 先按装依赖

/**
 * 按装组件，见 {@link 帐蓬}。
 * @param 帐蓬 要按装的名字
 * @example
 * 帐蓬的例子
 * @returns 按装的结果
 */
export function Widget() {
  const url = `https://a.cn//帐蓬 ${1 /* 按装次数 */}`;
  const pattern = /\/\/帐蓬/;
  // 请按
  // 装订顺序排好
  // zhubi-disable-next-line
  // 原文写作按装
  return <p title="// 帐蓬">帐蓬</p>;
}
