//go:build !purego

#include "textflag.h"

// func markKernel(to *marks, text *byte, blocks int, separator, quote byte)
TEXT ·markKernel(SB), NOSPLIT, $0-26
	MOVQ         to+0(FP), DI
	MOVQ         text+8(FP), SI
	MOVQ         blocks+16(FP), CX
	MOVBLZX      separator+24(FP), AX
	VMOVD        AX, X0
	VPBROADCASTB X0, Y0
	MOVBLZX      quote+25(FP), AX
	VMOVD        AX, X1
	VPBROADCASTB X1, Y1
	MOVL         $0x0A, AX
	VMOVD        AX, X2
	VPBROADCASTB X2, Y2
	MOVL         $0x0D, AX
	VMOVD        AX, X3
	VPBROADCASTB X3, Y3

// HALF marks 32 bytes, and stores them in one half of each of the three words.
#define HALF(from, half) \
	VMOVDQU   from(SI), Y4      \
	VPCMPEQB  Y0, Y4, Y5        \
	VPMOVMSKB Y5, AX            \
	MOVL      AX, half(DI)      \
	VPCMPEQB  Y1, Y4, Y5        \
	VPMOVMSKB Y5, AX            \
	MOVL      AX, (half+8)(DI)  \
	VPCMPEQB  Y2, Y4, Y5        \
	VPCMPEQB  Y3, Y4, Y4        \
	VPOR      Y4, Y5, Y5        \
	VPMOVMSKB Y5, AX            \
	MOVL      AX, (half+16)(DI)

block:
	HALF(0, 0)
	HALF(32, 4)
	ADDQ $64, SI
	ADDQ $24, DI
	DECQ CX
	JNZ  block
	VZEROUPPER
	RET
