# portable, leaf: 8 vectors of each operand
# 639 instructions: 192 pxor, 172 movdqa, 80 pand, 72 psllq, 24 movdqu, 24 pslld, 24 psllw, 24 paddq, 12 punpcklqdq, 12 punpckhqdq, 1 add, 1 cmp, 1 jb
.L:
    movdqu (%rsi,%rax,8),%xmm0                              # load
    movdqu 0x10(%rsi,%rax,8),%xmm5                          # load
    movdqu 0x20(%rsi,%rax,8),%xmm14                         # load
    movdqu 0x30(%rsi,%rax,8),%xmm11                         # load
    movdqu 0x40(%rsi,%rax,8),%xmm9                          # load
    movdqu 0x50(%rsi,%rax,8),%xmm3                          # load
    movdqu 0x60(%rsi,%rax,8),%xmm1                          # load
    movdqu 0x70(%rsi,%rax,8),%xmm2                          # load
    pxor   %xmm0,%xmm5                                      # add partners
    pxor   %xmm14,%xmm11                                    # add partners
    pxor   %xmm5,%xmm11                                     # add partners
    pxor   %xmm0,%xmm14                                     # add partners
    pxor   %xmm9,%xmm3                                      # add partners
    pxor   %xmm1,%xmm2                                      # add partners
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm2,-0x28(%rsp)                                # store
    pxor   %xmm9,%xmm1                                      # add partners
    movdqa %xmm1,-0x48(%rsp)                                # store
    pxor   %xmm0,%xmm9                                      # add partners
    pxor   %xmm5,%xmm3                                      # add partners
    movdqa %xmm3,-0x18(%rsp)                                # store
    movdqu (%rdx,%rax,8),%xmm1                              # load
    movdqu 0x10(%rdx,%rax,8),%xmm2                          # load
    movdqu 0x20(%rdx,%rax,8),%xmm15                         # load
    movdqu 0x30(%rdx,%rax,8),%xmm3                          # load
    movdqu 0x40(%rdx,%rax,8),%xmm10                         # load
    movdqu 0x50(%rdx,%rax,8),%xmm13                         # load
    movdqu 0x60(%rdx,%rax,8),%xmm4                          # load
    movdqa %xmm0,%xmm7
    punpcklqdq %xmm5,%xmm7                                  # regroup between vectors
    punpckhqdq %xmm5,%xmm0                                  # regroup between vectors
    movdqu 0x70(%rdx,%rax,8),%xmm5                          # load
    pxor   %xmm1,%xmm2                                      # add partners
    pxor   %xmm15,%xmm3                                     # add partners
    pxor   %xmm2,%xmm3                                      # add partners
    pxor   %xmm1,%xmm15                                     # add partners
    pxor   %xmm10,%xmm13                                    # add partners
    pxor   %xmm4,%xmm5                                      # add partners
    pxor   %xmm13,%xmm5                                     # add partners
    movdqa %xmm5,-0x38(%rsp)                                # store
    pxor   %xmm10,%xmm4                                     # add partners
    pxor   %xmm1,%xmm10                                     # add partners
    pxor   %xmm2,%xmm13                                     # add partners
    movdqa %xmm1,%xmm5
    punpcklqdq %xmm2,%xmm5                                  # regroup between vectors
    punpckhqdq %xmm2,%xmm1                                  # regroup between vectors
    pxor   %xmm7,%xmm0                                      # add partners
    movdqa %xmm7,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm7,%xmm2                                      # add partners
    movdqa %xmm2,%xmm7
    pslld  $0x10,%xmm7                                      # move partners up for a level
    pxor   %xmm2,%xmm7                                      # add partners
    movdqa %xmm7,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm7,%xmm2                                      # add partners
    pxor   %xmm5,%xmm1                                      # add partners
    movdqa %xmm5,%xmm7
    psllq  $0x20,%xmm7                                      # move partners up for a level
    pxor   %xmm5,%xmm7                                      # add partners
    movdqa %xmm7,%xmm5
    pslld  $0x10,%xmm5                                      # move partners up for a level
    pxor   %xmm7,%xmm5                                      # add partners
    movdqa %xmm5,%xmm7
    psllw  $0x8,%xmm7                                       # move partners up for a level
    pxor   %xmm5,%xmm7                                      # add partners
    movdqa %xmm2,%xmm5
    psllq  $0x4,%xmm5                                       # move partners up for a level
    pand   %xmm6,%xmm5                                      # mask, or multiply values
    pxor   %xmm2,%xmm5                                      # add partners
    movdqa %xmm5,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm5,%xmm2                                      # add partners
    movdqa %xmm2,%xmm5
    paddq  %xmm5,%xmm5                                      # move partners up for a level
    movdqa -0x1fec3b(%rip),%xmm12                           # load
    pand   %xmm12,%xmm5                                     # mask, or multiply values
    pxor   %xmm2,%xmm5                                      # add partners
    movdqa %xmm7,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm7,%xmm2                                      # add partners
    movdqa %xmm2,%xmm7
    psllq  $0x2,%xmm7                                       # move partners up for a level
    pand   %xmm8,%xmm7                                      # mask, or multiply values
    pxor   %xmm2,%xmm7                                      # add partners
    movdqa %xmm7,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm12,%xmm2                                     # mask, or multiply values
    pxor   %xmm7,%xmm2                                      # add partners
    pand   %xmm5,%xmm2                                      # mask, or multiply values
    movdqa %xmm2,%xmm5
    psllq  $0x4,%xmm5                                       # move partners up for a level
    pand   %xmm6,%xmm5                                      # mask, or multiply values
    pxor   %xmm2,%xmm5                                      # add partners
    movdqa %xmm5,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm5,%xmm2                                      # add partners
    movdqa %xmm2,%xmm5
    paddq  %xmm5,%xmm5                                      # move partners up for a level
    pand   %xmm12,%xmm5                                     # mask, or multiply values
    pxor   %xmm2,%xmm5                                      # add partners
    movdqa %xmm5,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm5,%xmm2                                      # add partners
    movdqa %xmm2,%xmm7
    pslld  $0x10,%xmm7                                      # move partners up for a level
    pxor   %xmm2,%xmm7                                      # add partners
    movdqa %xmm7,%xmm5
    psllw  $0x8,%xmm5                                       # move partners up for a level
    pxor   %xmm7,%xmm5                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm2,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm12,%xmm1                                     # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm12,%xmm2                                     # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa -0x48(%rsp),%xmm7                                # load
    pxor   %xmm14,%xmm7                                     # add partners
    movdqa -0x28(%rsp),%xmm0                                # load
    pxor   %xmm11,%xmm0                                     # add partners
    movdqa %xmm0,-0x28(%rsp)                                # store
    pxor   %xmm15,%xmm4                                     # add partners
    movdqa -0x38(%rsp),%xmm0                                # load
    pxor   %xmm3,%xmm0                                      # add partners
    movdqa %xmm0,-0x38(%rsp)                                # store
    pand   %xmm1,%xmm2                                      # mask, or multiply values
    movdqa %xmm2,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm12,%xmm0                                     # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllw  $0x8,%xmm1                                       # move partners up for a level
    pxor   %xmm5,%xmm1                                      # add partners
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm5,%xmm0
    punpcklqdq %xmm1,%xmm0                                  # regroup between vectors
    movdqa %xmm0,-0x48(%rsp)                                # store
    punpckhqdq %xmm1,%xmm5                                  # regroup between vectors
    movdqa %xmm14,%xmm0
    punpcklqdq %xmm11,%xmm0                                 # regroup between vectors
    punpckhqdq %xmm11,%xmm14                                # regroup between vectors
    movdqa %xmm15,%xmm1
    punpcklqdq %xmm3,%xmm1                                  # regroup between vectors
    punpckhqdq %xmm3,%xmm15                                 # regroup between vectors
    pxor   %xmm0,%xmm14                                     # add partners
    pxor   %xmm1,%xmm15                                     # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm2,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm12,%xmm1                                     # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm12,%xmm2                                     # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    pand   %xmm1,%xmm2                                      # mask, or multiply values
    movdqa %xmm2,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm12,%xmm0                                     # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm11
    psllw  $0x8,%xmm11                                      # move partners up for a level
    pxor   %xmm0,%xmm11                                     # add partners
    movdqa %xmm14,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm14,%xmm0                                     # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm15,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm15,%xmm1                                     # add partners
    movdqa %xmm1,%xmm2
    pslld  $0x10,%xmm2                                      # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    psllw  $0x8,%xmm1                                       # move partners up for a level
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm12,%xmm2                                     # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm12,%xmm0                                     # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    pand   %xmm2,%xmm0                                      # mask, or multiply values
    movdqa %xmm0,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm12,%xmm1                                     # mask, or multiply values
    movdqa %xmm12,%xmm15
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm11,%xmm0                                     # add partners
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm11,%xmm14
    punpcklqdq %xmm0,%xmm14                                 # regroup between vectors
    punpckhqdq %xmm0,%xmm11                                 # regroup between vectors
    movdqa %xmm9,%xmm0
    movdqa -0x18(%rsp),%xmm1                                # load
    punpcklqdq %xmm1,%xmm0                                  # regroup between vectors
    punpckhqdq %xmm1,%xmm9                                  # regroup between vectors
    movdqa %xmm10,%xmm1
    punpcklqdq %xmm13,%xmm1                                 # regroup between vectors
    punpckhqdq %xmm13,%xmm10                                # regroup between vectors
    pxor   %xmm0,%xmm9                                      # add partners
    pxor   %xmm1,%xmm10                                     # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm2,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm12,%xmm1                                     # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm12,%xmm2                                     # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    pand   %xmm1,%xmm2                                      # mask, or multiply values
    movdqa %xmm2,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm12,%xmm0                                     # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    pslld  $0x10,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm12
    psllw  $0x8,%xmm12                                      # move partners up for a level
    pxor   %xmm0,%xmm12                                     # add partners
    movdqa %xmm9,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm9,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllw  $0x8,%xmm0                                       # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm10,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm10,%xmm1                                     # add partners
    movdqa %xmm1,%xmm2
    pslld  $0x10,%xmm2                                      # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    psllw  $0x8,%xmm1                                       # move partners up for a level
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm0,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm2,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm2,%xmm0                                      # add partners
    movdqa %xmm0,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm15,%xmm2                                     # mask, or multiply values
    pxor   %xmm0,%xmm2                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x4,%xmm0                                       # move partners up for a level
    pand   %xmm6,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    paddq  %xmm0,%xmm0                                      # move partners up for a level
    pand   %xmm15,%xmm0                                     # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    pand   %xmm2,%xmm0                                      # mask, or multiply values
    movdqa %xmm0,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x2,%xmm0                                       # move partners up for a level
    pand   %xmm8,%xmm0                                      # mask, or multiply values
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm15,%xmm1                                     # mask, or multiply values
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm0
    psllq  $0x20,%xmm0                                      # move partners up for a level
    pxor   %xmm1,%xmm0                                      # add partners
    movdqa %xmm0,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm0,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm12,%xmm2                                     # add partners
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm12,%xmm0
    punpcklqdq %xmm2,%xmm0                                  # regroup between vectors
    punpckhqdq %xmm2,%xmm12                                 # regroup between vectors
    movdqa %xmm7,%xmm1
    movdqa -0x28(%rsp),%xmm2                                # load
    punpcklqdq %xmm2,%xmm1                                  # regroup between vectors
    punpckhqdq %xmm2,%xmm7                                  # regroup between vectors
    movdqa %xmm4,%xmm2
    movdqa -0x38(%rsp),%xmm3                                # load
    punpcklqdq %xmm3,%xmm2                                  # regroup between vectors
    punpckhqdq %xmm3,%xmm4                                  # regroup between vectors
    pxor   %xmm1,%xmm7                                      # add partners
    pxor   %xmm2,%xmm4                                      # add partners
    movdqa %xmm1,%xmm3
    psllq  $0x20,%xmm3                                      # move partners up for a level
    pxor   %xmm1,%xmm3                                      # add partners
    movdqa %xmm3,%xmm1
    pslld  $0x10,%xmm1                                      # move partners up for a level
    pxor   %xmm3,%xmm1                                      # add partners
    movdqa %xmm1,%xmm3
    psllw  $0x8,%xmm3                                       # move partners up for a level
    pxor   %xmm1,%xmm3                                      # add partners
    movdqa %xmm2,%xmm1
    psllq  $0x20,%xmm1                                      # move partners up for a level
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    pslld  $0x10,%xmm2                                      # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    psllw  $0x8,%xmm1                                       # move partners up for a level
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm3,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    psllq  $0x2,%xmm3                                       # move partners up for a level
    pand   %xmm8,%xmm3                                      # mask, or multiply values
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm15,%xmm2                                     # mask, or multiply values
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm1,%xmm3
    psllq  $0x4,%xmm3                                       # move partners up for a level
    pand   %xmm6,%xmm3                                      # mask, or multiply values
    pxor   %xmm1,%xmm3                                      # add partners
    movdqa %xmm3,%xmm1
    psllq  $0x2,%xmm1                                       # move partners up for a level
    pand   %xmm8,%xmm1                                      # mask, or multiply values
    pxor   %xmm3,%xmm1                                      # add partners
    movdqa %xmm1,%xmm3
    paddq  %xmm3,%xmm3                                      # move partners up for a level
    pand   %xmm15,%xmm3                                     # mask, or multiply values
    pxor   %xmm1,%xmm3                                      # add partners
    pand   %xmm2,%xmm3                                      # mask, or multiply values
    movdqa %xmm3,%xmm1
    psllq  $0x4,%xmm1                                       # move partners up for a level
    pand   %xmm6,%xmm1                                      # mask, or multiply values
    pxor   %xmm3,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm1
    paddq  %xmm1,%xmm1                                      # move partners up for a level
    pand   %xmm15,%xmm1                                     # mask, or multiply values
    pxor   %xmm2,%xmm1                                      # add partners
    movdqa %xmm1,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm1,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    pslld  $0x10,%xmm3                                      # move partners up for a level
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm1
    psllw  $0x8,%xmm1                                       # move partners up for a level
    pxor   %xmm3,%xmm1                                      # add partners
    movdqa %xmm7,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm7,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    pslld  $0x10,%xmm3                                      # move partners up for a level
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    psllw  $0x8,%xmm2                                       # move partners up for a level
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm4,%xmm3
    psllq  $0x20,%xmm3                                      # move partners up for a level
    pxor   %xmm4,%xmm3                                      # add partners
    movdqa %xmm3,%xmm4
    pslld  $0x10,%xmm4                                      # move partners up for a level
    pxor   %xmm3,%xmm4                                      # add partners
    movdqa %xmm4,%xmm3
    psllw  $0x8,%xmm3                                       # move partners up for a level
    pxor   %xmm4,%xmm3                                      # add partners
    movdqa %xmm2,%xmm4
    psllq  $0x4,%xmm4                                       # move partners up for a level
    pand   %xmm6,%xmm4                                      # mask, or multiply values
    pxor   %xmm2,%xmm4                                      # add partners
    movdqa %xmm4,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm4,%xmm2                                      # add partners
    movdqa %xmm2,%xmm4
    paddq  %xmm4,%xmm4                                      # move partners up for a level
    pand   %xmm15,%xmm4                                     # mask, or multiply values
    pxor   %xmm2,%xmm4                                      # add partners
    movdqa %xmm3,%xmm2
    psllq  $0x4,%xmm2                                       # move partners up for a level
    pand   %xmm6,%xmm2                                      # mask, or multiply values
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    psllq  $0x2,%xmm3                                       # move partners up for a level
    pand   %xmm8,%xmm3                                      # mask, or multiply values
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    paddq  %xmm2,%xmm2                                      # move partners up for a level
    pand   %xmm15,%xmm2                                     # mask, or multiply values
    pxor   %xmm3,%xmm2                                      # add partners
    pand   %xmm4,%xmm2                                      # mask, or multiply values
    movdqa %xmm2,%xmm3
    psllq  $0x4,%xmm3                                       # move partners up for a level
    pand   %xmm6,%xmm3                                      # mask, or multiply values
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    psllq  $0x2,%xmm2                                       # move partners up for a level
    pand   %xmm8,%xmm2                                      # mask, or multiply values
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    paddq  %xmm3,%xmm3                                      # move partners up for a level
    pand   %xmm15,%xmm3                                     # mask, or multiply values
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm2
    psllq  $0x20,%xmm2                                      # move partners up for a level
    pxor   %xmm3,%xmm2                                      # add partners
    movdqa %xmm2,%xmm3
    pslld  $0x10,%xmm3                                      # move partners up for a level
    pxor   %xmm2,%xmm3                                      # add partners
    movdqa %xmm3,%xmm4
    psllw  $0x8,%xmm4                                       # move partners up for a level
    pxor   %xmm1,%xmm4                                      # add partners
    pxor   %xmm3,%xmm4                                      # add partners
    movdqa %xmm1,%xmm2
    punpcklqdq %xmm4,%xmm2                                  # regroup between vectors
    punpckhqdq %xmm4,%xmm1                                  # regroup between vectors
    movdqa -0x48(%rsp),%xmm3                                # load
    pxor   %xmm3,%xmm5                                      # add partners
    pxor   %xmm5,%xmm11                                     # add partners
    pxor   %xmm14,%xmm11                                    # add partners
    pxor   %xmm3,%xmm14                                     # add partners
    pxor   %xmm0,%xmm12                                     # add partners
    pxor   %xmm12,%xmm1                                     # add partners
    pxor   %xmm2,%xmm1                                      # add partners
    pxor   %xmm0,%xmm2                                      # add partners
    pxor   %xmm3,%xmm0                                      # add partners
    movdqu %xmm3,(%rdi,%rax,8)                              # store
    pxor   %xmm5,%xmm12                                     # add partners
    movdqu %xmm5,0x10(%rdi,%rax,8)                          # store
    pxor   %xmm14,%xmm2                                     # add partners
    movdqu %xmm14,0x20(%rdi,%rax,8)                         # store
    pxor   %xmm11,%xmm1                                     # add partners
    movdqu %xmm11,0x30(%rdi,%rax,8)                         # store
    movdqu %xmm0,0x40(%rdi,%rax,8)                          # store
    movdqu %xmm12,0x50(%rdi,%rax,8)                         # store
    movdqu %xmm2,0x60(%rdi,%rax,8)                          # store
    movdqu %xmm1,0x70(%rdi,%rax,8)                          # store
    add    $0x10,%rax
    cmp    %rcx,%rax
    jb     .L

# portable, plain pass: 8 rows, one vector of each
# 47 instructions: 15 movups, 12 xorps, 8 lea, 6 add, 2 movaps, 2 cmp, 1 jae, 1 je
.L:
    xorps  %xmm2,%xmm5                                      # add partners
    movaps %xmm5,%xmm8
    xorps  %xmm6,%xmm8                                      # add partners
    xorps  %xmm8,%xmm4                                      # add partners
    xorps  %xmm2,%xmm6                                      # add partners
    xorps  %xmm0,%xmm3                                      # add partners
    movaps %xmm3,%xmm8
    xorps  %xmm7,%xmm8                                      # add partners
    xorps  %xmm8,%xmm1                                      # add partners
    xorps  %xmm0,%xmm2                                      # add partners
    xorps  %xmm5,%xmm3                                      # add partners
    xorps  %xmm6,%xmm0                                      # add partners
    xorps  %xmm7,%xmm0                                      # add partners
    xorps  %xmm4,%xmm1                                      # add partners
    lea    (%rax,%r8,8),%r10
    movups %xmm5,(%rax,%r8,8)                               # store
    movups %xmm6,(%r9,%r10,1)                               # store
    add    %r9,%r10
    movups %xmm4,(%r9,%r10,1)                               # store
    add    %r9,%r10
    movups %xmm2,(%r9,%r10,1)                               # store
    add    %r9,%r10
    movups %xmm3,(%r9,%r10,1)                               # store
    add    %r9,%r10
    movups %xmm0,(%r9,%r10,1)                               # store
    add    %r9,%r10
    movups %xmm1,(%r9,%r10,1)                               # store
    add    $0x2,%r8
    cmp    %rcx,%r8
    jae    .L
    lea    (%rsi,%r8,8),%r10
    lea    (%r10,%r9,1),%r11
    lea    (%r11,%r9,1),%rbx
    lea    (%rbx,%r9,1),%r14
    lea    (%r14,%r9,1),%r15
    lea    (%r15,%r9,1),%r12
    lea    (%r12,%r9,1),%r13
    movups (%rsi,%r8,8),%xmm2                               # load
    movups (%r9,%r10,1),%xmm5                               # load
    movups (%r9,%r11,1),%xmm6                               # load
    movups (%r9,%rbx,1),%xmm4                               # load
    movups (%r9,%r14,1),%xmm0                               # load
    movups (%r9,%r15,1),%xmm3                               # load
    movups (%r9,%r12,1),%xmm7                               # load
    movups (%r9,%r13,1),%xmm1                               # load
    cmp    %rsi,%rdi
    je     .L
