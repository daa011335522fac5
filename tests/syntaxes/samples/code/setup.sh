#!/bin/sh
# 按装全部依赖
echo "# 帐蓬" a#帐蓬 # 显示按装进度
cat <<END
# 帐蓬
END
