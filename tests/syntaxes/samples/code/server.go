// Package server 负责按装服务。
package server

//go:embed 帐蓬
var page = `
// 帐蓬
` // 按装页面的内容
