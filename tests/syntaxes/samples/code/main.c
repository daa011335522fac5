#include "帐蓬.h"
#define NAME "帐蓬" /* 按装的名字 */
#if 0
puts("帐蓬");
#endif
/* 按装程序的入口。
   ``帐蓬`` 不是文字。 */
int main(void) { return puts("/* 帐蓬 */"); } // 按装完毕就退出
