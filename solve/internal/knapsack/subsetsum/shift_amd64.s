//go:build !purego

#include "textflag.h"

// Each block loads before it stores, so a shift shorter than the block is safe.
// A vector shift by 64 gives zero, so part = 0 needs no case of its own.

// func shiftOrAVX2(to, from *uint64, n int, part uint64)
TEXT ·shiftOrAVX2(SB), NOSPLIT, $0-32
	MOVQ         to+0(FP), DI
	MOVQ         from+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVQ         part+24(FP), AX
	MOVQ         $64, BX
	SUBQ         AX, BX
	VMOVQ        AX, X0
	VMOVQ        BX, X1
	VPBROADCASTQ X0, Y0
	VPBROADCASTQ X1, Y1

eight:
	CMPQ    CX, $8
	JLE     one
	SUBQ    $8, CX
	VMOVDQU 32(SI)(CX*8), Y2
	VMOVDQU 24(SI)(CX*8), Y3
	VMOVDQU (SI)(CX*8), Y4
	VMOVDQU -8(SI)(CX*8), Y5
	VPSLLVQ Y0, Y2, Y2
	VPSRLVQ Y1, Y3, Y3
	VPSLLVQ Y0, Y4, Y4
	VPSRLVQ Y1, Y5, Y5
	VPOR    Y3, Y2, Y2
	VPOR    Y5, Y4, Y4
	VPOR    32(DI)(CX*8), Y2, Y2
	VPOR    (DI)(CX*8), Y4, Y4
	VMOVDQU Y2, 32(DI)(CX*8)
	VMOVDQU Y4, (DI)(CX*8)
	JMP     eight

one:
	DECQ    CX
	VMOVQ   (SI)(CX*8), X2
	VMOVQ   (DI)(CX*8), X4
	VPSLLVQ X0, X2, X2
	VPOR    X4, X2, X2
	JZ      last
	VMOVQ   -8(SI)(CX*8), X3
	VPSRLVQ X1, X3, X3
	VPOR    X3, X2, X2
	VMOVQ   X2, (DI)(CX*8)
	JMP     one

last:
	VMOVQ X2, (DI)
	VZEROUPPER
	RET
