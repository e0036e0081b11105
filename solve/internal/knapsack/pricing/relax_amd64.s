//go:build !purego

#include "textflag.h"

// AVX2 has no 64-bit maximum, so it compares and blends. Each block loads
// before it stores, so take may overlap to.

// func relaxAVX2(to, keep, take *int64, n int, value int64)
TEXT ·relaxAVX2(SB), NOSPLIT, $0-40
	MOVQ         to+0(FP), DI
	MOVQ         keep+8(FP), SI
	MOVQ         take+16(FP), DX
	MOVQ         n+24(FP), CX
	VPBROADCASTQ value+32(FP), Y0

block:
	SUBQ      $8, CX
	VPADDQ    32(DX)(CX*8), Y0, Y1
	VPADDQ    (DX)(CX*8), Y0, Y2
	VMOVDQU   32(SI)(CX*8), Y3
	VMOVDQU   (SI)(CX*8), Y4
	VPCMPGTQ  Y3, Y1, Y5
	VPCMPGTQ  Y4, Y2, Y6
	VBLENDVPD Y5, Y1, Y3, Y3
	VBLENDVPD Y6, Y2, Y4, Y4
	VMOVDQU   Y3, 32(DI)(CX*8)
	VMOVDQU   Y4, (DI)(CX*8)
	JNZ       block
	VZEROUPPER
	RET
